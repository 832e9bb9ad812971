# Defaults with a tie, and one that is not needed. See docs/lint.md.
strict:
  - Parrot ⊑ Bird ⊓ Pet
  - Macaw ⊑ Parrot
  - Robin ⊑ Bird
  - Wild ⊓ Tame ⊑ ⊥
defeasible:
  - Bird ⊑ Wild
  - Pet ⊑ Tame
  - Robin ⊑ Wild
