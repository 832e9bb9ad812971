strict:
  - RedBloodCell SubClassOf Cell
defeasible:
  - Cell SubClassOf has some Nucleus
  - Cell SubClassOf has some Membrane
  - RedBloodCell SubClassOf not has some Nucleus
