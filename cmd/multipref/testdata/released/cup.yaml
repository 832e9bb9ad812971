version: 1
defeasible: [Team ⊑ Fit]
meta: [Final ⊑ Match, "Match ⊑ ∃mod.{rules}"]
contexts:
  cup: {classes: [Final], modules: [extra], axioms: [Winner(reds), Team(blues)]}
modules:
  rules: [Winner ⊑ Team]
  extra: [¬Fit(blues)]
