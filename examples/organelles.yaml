# Defaults to lay over the Gene Ontology, which stays untouched:
#
#   multipref check examples/organelles.yaml go.obo --query "T(chloroplast) ⊑ DoubleMembrane"
strict:
  - SingleMembrane ⊓ DoubleMembrane ⊑ ⊥
  - apicoplast ⊑ ¬Photosynthetic
defeasible:
  - T('membrane-bounded organelle') ⊑ SingleMembrane
  - T('membrane-bounded organelle') ⊑ ImportsProteins
  - T(plastid) ⊑ DoubleMembrane
  - T(plastid) ⊑ Photosynthetic
  - T(GO:0005634) ⊑ DoubleMembrane
