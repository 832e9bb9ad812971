% CKR: justified exceptions, after Table 3 of the paper named in ckr_deduction.lp.
%
%   ovr(C,S,E)  in context C, the default S is overridden for the individuals E
%
% An instance is overridden when its body is derived and asserting its head
% would be inconsistent. The paper waits for the head's negation to be derived
% forwards, which misses contraposition. So here the head is asserted in a world
% of its own, which has the same exceptions.
%
% yields/5 gives body and head for any form of axiom, so these three rules stand
% for the whole table: (ovr-inst1) to (ovr-inst3), (ovr-triple1), (ovr-triple2),
% (ovr-subc), (ovr-not), (ovr-cnj), (ovr-subex), (ovr-supex), (ovr-forall),
% (ovr-leqone), (ovr-subr), (ovr-subrc), (ovr-dis), (ovr-inv) and (ovr-irr).

world(test(C,S,E))     :- yields(main,C,S,E,_), overridable(C,S).
holds(test(C,S,E),C,F) :- yields(main,C,S,E,F), overridable(C,S).
ovr(C,S,E)             :- holds(test(C,S,E),_,clash).
