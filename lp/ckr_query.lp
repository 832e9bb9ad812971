% CKR: queries, after the output translation in Table 2 of the paper named in
% ckr_deduction.lp. The paper asks only about class names and roles.
%
%   asked(C,G)    the goal G is asked in context C
%   candidate(X)  it is asked of X
%   meets(X)      X meets it in this answer set; it is entailed if that is so in all

#defined candidate/1.

part(G) :- asked(_,G).
part(G) :- part(both(G,_)).
part(G) :- part(both(_,G)).
part(G) :- part(either(G,_)).
part(G) :- part(either(_,G)).
part(G) :- part(some(_,G)).

true(X,true)         :- part(true), individual(X).
true(X,member(A))    :- part(member(A)), asked(C,_), holds(main,C,inst(X,A)).         % (o-concept)
true(X,is(Y))        :- part(is(Y)), equal(main,X,Y).
true(X,related(R,Y)) :- part(related(R,Y)), asked(C,_), holds(main,C,triple(X,R,Y)).  % (o-role)
true(X,some(R,G))    :- part(some(R,G)), asked(C,_), holds(main,C,triple(X,R,Y)), true(Y,G).
true(X,both(G,H))    :- part(both(G,H)), true(X,G), true(X,H).
true(X,either(G,H))  :- part(either(G,H)), true(X,G).
true(X,either(G,H))  :- part(either(G,H)), true(X,H).

% A negation holds when asserting what it negates would be inconsistent: (o-nconcept), (o-nrole).
world(suppose(X,G))       :- part(refuted(G)), candidate(X).
supposed(suppose(X,G),X,G) :- world(suppose(X,G)).
supposed(W,X,G) :- supposed(W,X,both(G,_)).
supposed(W,X,G) :- supposed(W,X,both(_,G)).
holds(W,C,inst(X,A))     :- supposed(W,X,member(A)), asked(C,_).
holds(W,C,same(X,Y))     :- supposed(W,X,is(Y)), asked(C,_).
holds(W,C,triple(X,R,Y)) :- supposed(W,X,related(R,Y)), asked(C,_).
true(X,refuted(G))       :- holds(suppose(X,G),_,clash).

meets(X) :- candidate(X), asked(_,G), true(X,G).
#show meets/1.
