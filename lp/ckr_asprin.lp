% CKR: the preference specification, and what lets asprin run ckr_preference.lp.

% asprin wants the instances of defaults as facts, so it is given all that a world without exceptions has.
lives(unchecked,C)   :- lives(main,C).
holds(unchecked,C,F) :- yields(unchecked,C,_,_,F).
instance(C,S,E)      :- yields(unchecked,C,S,E,_), overridable(C,S).

#preference(p,ckr) {
    comesIn(C,S,R,V) : comesIn(C,S,R,V);
    nearer(C,R,V,W) : nearer(C,R,V,W);
    ovr(C,S,E) : instance(C,S,E)
}.
#optimize(p).

#program preference(ckr).

comesIn(C,S,R,V) :- preference(p,_,_,for(atom(comesIn(C,S,R,V))),_).
nearer(C,R,V,W)  :- preference(p,_,_,for(atom(nearer(C,R,V,W))),_).

compared(m1,m2).
overrides(m1,C,S,E) :- preference(p,_,_,for(X),_), X = atom(ovr(C,S,E)), holds(X).
overrides(m2,C,S,E) :- preference(p,_,_,for(X),_), X = atom(ovr(C,S,E)), holds'(X).

better(P) :- preference(P,ckr), beats(m1,m2).
