# Example 2 of Giordano and Theseider Dupré (2020).
strict:
  - Employee ⊑ Adult
  - Adult ⊑ ∃has_SSN.⊤
  - PhDStudent ⊑ Student
  - Young ⊓ NotYoung ⊑ ⊥
  - ∃hasScholarship.⊤ ⊓ Has_no_Scholarship ⊑ ⊥
defeasible:
  - T(Employee) ⊑ NotYoung
  - T(Employee) ⊑ ∃has_boss.Employee
  - T(Student) ⊑ ∃has_classes.⊤
  - axiom: T(Student) ⊑ Young
    rank: 1
  - axiom: T(Student) ⊑ Has_no_Scholarship
    rank: 1
  - T(PhDStudent) ⊑ ∃hasScholarship.Amount
  - axiom: T(PhDStudent) ⊑ Bright
    rank: 1
