% CKR: which axioms hold in which context, and which of their instances apply,
% after section 4 and Table 4 of the paper named in ckr_deduction.lp.
%
%   local(C)         C is a local context; of several equal ones, only one is listed
%   module(M,Scope)  the axioms of module M are those of Scope
%   defeasible(S)    statement S is a default
%   lives(W,C)       world W has the context C
%   has(C,S,A)       the normal axiom A, of statement S, holds in context C

#defined local/1. #defined module/2. #defined defeasible/1.

% The global context by itself settles the structure. It is the paper's global program PG.
lives(structure,global).
upper(F) :- holds(structure,global,F).

world(main).
lives(W,global) :- world(W).
lives(W,C)      :- world(W), local(C).

% Each context gets the axioms of its modules, as the paper's local program PC(c) does.
sees(global,global). sees(global,meta).
sees(C,global) :- local(C).
sees(C,Scope)  :- local(C), upper(triple(C,has_module,M)), module(M,Scope).
sees(C,Scope)  :- local(C), upper(tag(D,owns,Scope)), equal(structure,C,D).
has(C,S,A)     :- sees(C,Scope), axiom(Scope,S,A).

% A default applies in a local context unless it is overridden there, and in the global context always.
overridable(C,S) :- local(C), defeasible(S).
holds(W,C,F) :- yields(W,C,S,_,F), not overridable(C,S).

% For any form of axiom, so this is (prop-inst), (prop-triple), (prop-subc), (prop-not),
% (prop-cnj), (prop-subex), (prop-supex), (prop-forall), (prop-leqone), (prop-subr),
% (prop-subrc), (prop-dis1), (prop-dis2), (prop-inv1), (prop-inv2) and (prop-irr).
holds(W,C,F) :- yields(W,C,S,E,F), overridable(C,S), not ovr(C,S,E).
