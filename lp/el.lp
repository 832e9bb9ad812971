% The materialisation calculus for EL with bottom and role chains
% (Krötzsch 2010), with the rule numbers of that paper.
%
% The knowledge base, in normal form:
%   top(A)              everything is an A
%   bot(A)              A ⊑ ⊥
%   subClass(A,B)       A ⊑ B
%   subConj(A,B,C)      A ⊓ B ⊑ C
%   subEx(R,A,B)        ∃R.A ⊑ B
%   supEx(A,R,B,X)      A ⊑ ∃R.B, where the constant X stands for the successor
%   subRole(R,S)        R ⊑ S
%   subRChain(R,S,T)    R ∘ S ⊑ T
%   nom(X)              X is an individual
%
% Nominals are safe, so each is read as a class name and no equality rules are
% needed. The ranges of R are already part of B in supEx(A,R,B,X).
%
% What is derived:
%   inst(X,A)           X is an A
%   triple(X,R,Y)       R holds from X to Y

#defined top/1. #defined bot/1. #defined subClass/2. #defined subConj/3. #defined subEx/3.
#defined supEx/4. #defined subRole/2. #defined subRChain/3. #defined nom/1.

inst(X,X) :- nom(X).                                            % (1)
inst(X,A) :- top(A), inst(X,_).                                 % (3)
:- bot(A), inst(_,A).                                           % (4b)
inst(X,B) :- subClass(A,B), inst(X,A).                          % (5)
inst(X,C) :- subConj(A,B,C), inst(X,A), inst(X,B).              % (6)
inst(X,B) :- subEx(R,A,B), triple(X,R,Y), inst(Y,A).            % (7)
triple(X,R,Y) :- supEx(A,R,_,Y), inst(X,A).                     % (9)
inst(Y,B) :- supEx(A,_,B,Y), inst(_,A).                         % (10)
triple(X,S,Y) :- subRole(R,S), triple(X,R,Y).                   % (13)
triple(X,T,Z) :- subRChain(R,S,T), triple(X,R,Y), triple(Y,S,Z). % (15)
