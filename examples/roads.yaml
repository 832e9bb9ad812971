# Ordered contexts: the nearer default wins, a global one is the farthest, and two parents tie.
strict: [Left ⊑ ¬Right]
defeasible: [Driver ⊑ Right]
contexts:
  kingdom: {defeasible: [Driver ⊑ Left], persistent: [Driver ⊑ Licensed]}
  republic: {defeasible: [Driver ⊑ Right]}
  capital: {within: [kingdom], axioms: [Driver(ann), Driver(bob), Right(bob)]}
  border: {within: [kingdom, republic], axioms: [Driver(ann)]}
  kingdom_2030: {after: [kingdom], axioms: [Driver(robot), ¬Licensed(robot)]}
