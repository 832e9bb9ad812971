# A knowledge base with a fault. See docs/lint.md.
strict:
  - Griffin ⊑ Bird ⊓ Mammal
  - Bird ⊓ Mammal ⊑ ⊥
  - Hippogriff ⊑ Griffin
  - Nest ⊑ ∃homeOf.Griffin
