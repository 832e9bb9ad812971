# A chick cannot have both defaults of a bird.
strict: [chick ⊑ bird, chick ⊓ flier ⊓ walker ⊑ ⊥]
