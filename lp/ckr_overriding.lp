% CKR: justified exceptions.
%
%   ovr(C,S,E)  in context C, the default S is overridden for the individuals E
%
% An instance is overridden when its body is derived and asserting its head
% would be inconsistent. Waiting for the head's negation to be derived forwards
% would miss contraposition, so the head is asserted in a world of its own,
% which has the same exceptions.

world(test(C,S,E))     :- yields(main,C,S,E,_), overridable(C,S).
holds(test(C,S,E),C,F) :- yields(main,C,S,E,F), overridable(C,S).
ovr(C,S,E)             :- holds(test(C,S,E),_,clash).
