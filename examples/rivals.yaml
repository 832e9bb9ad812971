# Either Rex or Tom can be typical, but not both.
strict:
  - Loud ⊓ ∃livesWith.Shy ⊑ ⊥
  - Loud ⊔ ∃livesWith.Shy ⊑ Noticed
defeasible:
  - T(Dog) ⊑ Loud
  - T(Cat) ⊑ Shy
assertions:
  - Dog(rex)
  - Cat(tom)
  - Cat(kit)
  - livesWith(rex, tom)
