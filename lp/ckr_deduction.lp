% CKR: deduction in SROIQ-RL, after Bozzato, Eiter and Serafini, "Defeasibility in
% contextual reasoning with CKR", Tables 2 and 5. Rule names are theirs.
%
% The paper derives negative literals. Here what contradicts a fact derives clash:
% A ⊑ ¬B is A ⊓ B ⊑ ⊥, so (prl-not) is a case of (prl-subcnj), and ¬A(a) and
% ¬R(a,b) assert a fresh class or role that is disjoint from A or R.
%
%   axiom(Scope,S,A)  the normal axiom A comes from statement S (none for a definition)
%   individual(X)     X is a named individual
%   role(R)           R is a role
%   holds(W,C,F)      the fact F holds in context C of world W
%   yields(W,C,S,E,F) the instance of S for the individuals E has its body, and F for its head
%
% The world main is the model itself; each test by contradiction has a world of its own;
% the world structure holds the global context alone.
% Facts are inst(X,A), triple(X,R,Y), same(X,Y), tag(X,T,N) and clash.

#defined axiom/3. #defined role/1.

holds(W,C,inst(X,top)) :- lives(W,C), individual(X).  % (prl-top)

% Assertions.
yields(W,C,S,e(X),inst(X,A))       :- lives(W,C), has(C,S,inst(X,A)).      % (prl-instd)
yields(W,C,S,e(X,Y),triple(X,R,Y)) :- lives(W,C), has(C,S,triple(X,R,Y)).  % (prl-tripled)
holds(W,global,same(X,Y))          :- lives(W,C), has(C,_,same(X,Y)).      % (irl-eq)
holds(W,global,tag(X,T,N))         :- lives(W,C), has(C,_,tag(X,T,N)).     % (irl-neq)

% Class axioms.
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subClass(A,B)), holds(W,C,inst(X,A)).                                   % (prl-subc)
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subConj(A1,A2,B)), holds(W,C,inst(X,A1)), holds(W,C,inst(X,A2)).        % (prl-subcnj)
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subEx(R,A,B)), holds(W,C,triple(X,R,Y)), holds(W,C,inst(Y,A)).          % (prl-subex)
yields(W,C,S,e(X),triple(X,R,Y)) :- has(C,S,supEx(A,R,Y)), holds(W,C,inst(X,A)).                                % (prl-supex)
yields(W,C,S,e(X,Y),inst(Y,B))   :- has(C,S,supForall(A,R,B)), holds(W,C,inst(X,A)), holds(W,C,triple(X,R,Y)).  % (prl-supforall)
yields(W,C,S,e(X,Y,Z),same(Y,Z)) :- has(C,S,supLeqOne(A,R,B)), holds(W,C,inst(X,A)), Y < Z,
    holds(W,C,triple(X,R,Y)), holds(W,C,inst(Y,B)), holds(W,C,triple(X,R,Z)), holds(W,C,inst(Z,B)).             % (prl-leqone)

% The paper has no rule for ⊥.
holds(W,C,clash) :- holds(W,C,inst(_,bot)).

% Role axioms.
yields(W,C,S,e(X,Y),triple(X,T,Y))   :- has(C,S,subRole(R,T)), holds(W,C,triple(X,R,Y)).                                    % (prl-subr)
yields(W,C,S,e(X,Y,Z),triple(X,T,Z)) :- has(C,S,subRChain(R1,R2,T)), holds(W,C,triple(X,R1,Y)), holds(W,C,triple(Y,R2,Z)).  % (prl-subrc)
yields(W,C,S,e(X,Y),clash)           :- has(C,S,dis(R,T)), holds(W,C,triple(X,R,Y)), holds(W,C,triple(X,T,Y)).              % (prl-dis1), (prl-dis2)
yields(W,C,S,e(X),clash)             :- has(C,S,irr(R)), holds(W,C,triple(X,R,X)).                                          % (prl-irr)

% Inv(R,T) is subRole(R,inv(T)) with subRole(inv(T),R), so these and (prl-subr) give (prl-inv1) and (prl-inv2).
holds(W,C,triple(Y,R,X))      :- holds(W,C,triple(X,inv(R),Y)).
holds(W,C,triple(Y,inv(R),X)) :- holds(W,C,triple(X,R,Y)), role(R).

% Equality. A name means the same in every context, so all contexts share it.
equal(W,X,X) :- lives(W,global), individual(X).                      % (prl-eq1)
equal(W,X,Y) :- holds(W,_,same(X,Y)).                                % (plc-eq)
equal(W,Y,X) :- equal(W,X,Y).                                        % (prl-eq2)
equal(W,X,Z) :- equal(W,X,Y), equal(W,Y,Z).                          % (prl-eq6)
holds(W,C,inst(Y,A))     :- equal(W,X,Y), holds(W,C,inst(X,A)).      % (prl-eq3)
holds(W,C,triple(Y,R,Z)) :- equal(W,X,Y), holds(W,C,triple(X,R,Z)).  % (prl-eq4)
holds(W,C,triple(Z,R,Y)) :- equal(W,X,Y), holds(W,C,triple(Z,R,X)).  % (prl-eq5)

% Inequality. The individuals of one statement bear different numbers under its tag.
% This replaces the negative halves of (prl-eq2) to (prl-eq6); the last would make ≠ transitive.
holds(W,global,clash) :- has(_,_,distinct(T)), holds(W,global,tag(X,T,M)), holds(W,global,tag(Y,T,N)), M < N, equal(W,X,Y).

% eval.
holds(W,C,inst(X,B))     :- has(C,_,subEval(A,K,B)), local(D), upper(inst(D,K)), holds(W,D,inst(X,A)).       % (plc-subevalat)
holds(W,C,triple(X,T,Y)) :- has(C,_,subEvalR(R,K,T)), local(D), upper(inst(D,K)), holds(W,D,triple(X,R,Y)).  % (plc-subevalr)

:- holds(main,_,clash).
