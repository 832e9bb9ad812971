% The preference specification, and what lets asprin run multipref_preference.lp.

#preference(p,multipref) {
    typicalQuery : typicalQuery;
    dcls(C) : dcls(C);
    morespec(H,J) : morespec(H,J);
    subTyp(C,D,N) : subTyp(C,D,N);
    validrank(C,N) : validrank(C,N);
    inst(auxC,C) : dcls(C);
    inst(auxC,D) : tprop(_,D)
}.
#optimize(p).

#program preference(multipref).

typicalQuery   :- preference(p,_,_,for(atom(typicalQuery)),_).
dcls(C)        :- preference(p,_,_,for(atom(dcls(C))),_).
morespec(H,J)  :- preference(p,_,_,for(atom(morespec(H,J))),_).
subTyp(C,D,N)  :- preference(p,_,_,for(atom(subTyp(C,D,N))),_).
validrank(C,N) :- preference(p,_,_,for(atom(validrank(C,N))),_).

in(m1,A) :- preference(p,_,_,for(X),_), X = atom(inst(auxC,A)), holds(X).
in(m2,A) :- preference(p,_,_,for(X),_), X = atom(inst(auxC,A)), holds'(X).

better(P) :- preference(P,multipref), beats(m1,m2).
