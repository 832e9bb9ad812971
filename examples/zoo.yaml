# A CKR. See docs/ckr.md.
strict: [Flies ⊑ HasWings]
defeasible: [Bird ⊑ Flies]
meta: ["Zoo ⊑ ∃mod.{animals}"]
contexts:
  wellington: {classes: [Zoo], axioms: [Bird(kiwi), ¬HasWings(kiwi)]}
  guide: {axioms: ["eval(Flies, Zoo) ⊑ Sight"]}
modules:
  animals: [Bird(owl)]
