# Defaults for individuals. See docs/individuals.md.
strict:
  - Penguin SubClassOf Bird
  - owns some Flies SubClassOf NeedsCage
  - Loud and livesWith some Shy SubClassOf Nothing
defeasible:
  - Bird SubClassOf Flies
  - Penguin SubClassOf not Flies
  - Dog SubClassOf Loud
  - Cat SubClassOf Shy
assertions:
  - Bird(tweety)
  - Penguin(pio)
  - owns(ann, tweety)
  - Dog(rex)
  - Cat(tom)
  - livesWith(rex, tom)
