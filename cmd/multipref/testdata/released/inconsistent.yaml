strict: [Cat ⊓ Dog ⊑ ⊥]
assertions: [Cat(rex), Dog(rex)]
