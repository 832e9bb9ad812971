% CKR: which axioms hold in which context, and which of their instances apply,
% after section 4 and Table 4 of the paper named in ckr_deduction.lp, and for ordered
% contexts after the one named in ckr_preference.lp.
%
%   local(C)         C is a local context; of several equal ones, only one is listed
%   module(M,Scope)  the axioms of module M are those of Scope
%   directly(C,R,D)  C lies directly below D by the relation R, which is within or after
%   default(S,R)     statement S is a default that may have exceptions along R
%   lives(W,C)       world W has the context C
%   has(C,S,A)       the normal axiom A, of statement S, holds in context C

#defined local/1. #defined module/2. #defined default/2. #defined directly/3.

% The global context by itself settles the structure. It is the paper's global program PG.
lives(structure,global).
upper(F) :- holds(structure,global,F).

world(main).
lives(W,global) :- world(W).
lives(W,C)      :- world(W), local(C).

% Each context has its own axioms and those of its modules, as the paper's local program PC(c) does.
owns(C,Scope) :- local(C), upper(triple(C,has_module,M)), module(M,Scope).
owns(C,Scope) :- local(C), upper(tag(D,owns,Scope)), equal(structure,C,D).

% Each relation is transitive.
other(within,after). other(after,within).
below(C,R,D)    :- directly(C,R,D).
below(C,R,E)    :- directly(C,R,D), below(D,R,E).
atOrBelow(C,C)  :- local(C).
atOrBelow(C,E)  :- directly(C,_,D), atOrBelow(D,E).

% A strict axiom holds in all that lies below its context, by any mix of the relations.
sees(global,global). sees(global,meta).
sees(C,global) :- local(C).
sees(C,Scope)  :- atOrBelow(C,D), owns(D,Scope).
has(C,S,A)     :- sees(C,Scope), axiom(Scope,S,A), not default(S,_).

% A default is strict in its own context, and in what lies below that by the other relation alone.
binding(global,S) :- axiom(global,S,_), default(S,_).
binding(C,S)      :- owns(C,Scope), axiom(Scope,S,_), default(S,_).
binding(C,S)      :- owns(D,Scope), axiom(Scope,S,_), default(S,R), other(R,Q), below(C,Q,D).

% From there it comes, along its own relation R, into each context C below such a context V.
comesIn(C,S,R,V)           :- below(C,R,V), binding(V,S), default(S,R).
comesIn(C,S,within,global) :- local(C), binding(global,S).
nearer(C,R,V,W)            :- below(C,R,V), below(V,R,W).
nearer(C,within,V,global)  :- below(C,within,V).
has(C,S,A) :- binding(C,S), axiom(_,S,A).
has(C,S,A) :- comesIn(C,S,_,_), axiom(_,S,A).

holds(W,C,F) :- yields(W,C,S,_,F), not default(S,_).
holds(W,C,F) :- yields(W,C,S,_,F), binding(C,S).

% Where a default comes in, it applies unless it is overridden. Where it is binding too, no exception can be justified.
overridable(C,S) :- comesIn(C,S,_,_).

% For any form of axiom, so this is (prop-inst), (prop-triple), (prop-subc), (prop-not),
% (prop-cnj), (prop-subex), (prop-supex), (prop-forall), (prop-leqone), (prop-subr),
% (prop-subrc), (prop-dis1), (prop-dis2), (prop-inv1), (prop-inv2) and (prop-irr).
holds(W,C,F) :- yields(W,C,S,E,F), overridable(C,S), not ovr(C,S,E).
