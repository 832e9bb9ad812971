version: 1
semantics: multipref
imports: [birds.obo]
prefixes: {ex: "http://example.org/"}
roles: [reportsTo, knows]
strict:
  - Employee ⊑ Adult
  - Young and Old SubClassOf Nothing
  - Landlord ⊓ Young ⊓ Poor ⊑ ⊥
  - reportsTo ⊑ knows
  - ex:Apprentice ⊑ Student
defeasible:
  - T(Employee) ⊑ ∃reportsTo.Employee
  - Employee ⊑ Old
  - axiom: T(Student) ⊑ Young
    rank: 1
  - Student ⊑ Poor
assertions:
  - Student(mary)
  - reportsTo(mary, ann)
