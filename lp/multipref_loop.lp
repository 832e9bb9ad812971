% What the reference engine's loop adds to multipref.lp and multipref_preference.lp.
% The answer set being sought has the number 0; those found before are facts in(M,A).

in(0,A) :- inst(auxC,A).

% After the preferred answer set m has been listed, look neither for it nor for one that it beats.
#program retire(m).
differs(m) :- in(0,A), not in(m,A).
differs(m) :- in(m,A), not in(0,A).
:- not differs(m).
:- beats(m,0).
