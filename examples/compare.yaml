# The semantics over EL differ on this knowledge base. See docs/choosing-a-semantics.md.
strict:
  - Penguin ⊑ Bird
  - Robin ⊑ Bird
  - Wild ⊓ Tame ⊑ ⊥
  - Wild ⊓ Housed ⊑ ⊥
defeasible:
  - T(Bird) ⊑ Flies
  - T(Bird) ⊑ Feathered
  - T(Bird) ⊑ Wild
  - T(Penguin) ⊑ ¬Flies
  - T(Penguin) ⊑ Wild
  - T(Pet) ⊑ Tame
  - T(Pet) ⊑ Housed
