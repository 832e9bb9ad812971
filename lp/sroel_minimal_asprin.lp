% The order on the answer sets of sroel_minimal.lp, in the types of asprin's library.

#preference(concept(T),less(cardinality)) { above(T,I) : level(I) } : ranks(T,_,_).
#preference(individual(A),less(cardinality)) { above(A,I) : level(I) } : named(A).
#preference(concepts,pareto) { **concept(T) : ranks(T,_,_) }.
#preference(individuals,pareto) { **individual(A) : named(A) }.
#preference(minimal,lexico) { 2::**concepts; 1::**individuals }.
#optimize(minimal).
