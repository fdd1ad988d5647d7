// The standard gates of OpenQASM 2 and 3 and of Qiskit, each with Qiskit's global phase, which
// shows under a control. A target's matrix is computed from these definitions, and an exported
// circuit gets those that its include file lacks. U, CX and gphase are built in.

gate id q0 { U(0,0,0) q0; }
gate u0(a) q0 { id q0; }
gate u3(a,b,c) q0 { U(a,b,c) q0; }
gate u2(a,b) q0 { u3(pi/2,a,b) q0; }
gate u1(a) q0 { U(0,0,a) q0; }
gate u(a,b,c) q0 { rz(c) q0; ry(a) q0; rz(b) q0; gphase((b+c)/2); }
gate p(a) q0 { rz(a) q0; gphase(a/2); }
gate phase(a) q0 { p(a) q0; }
gate x q0 { U(pi,0,pi) q0; }
gate y q0 { U(pi,pi/2,pi/2) q0; }
gate z q0 { u1(pi) q0; }
gate h q0 { u2(0,pi) q0; }
gate s q0 { u1(pi/2) q0; }
gate sdg q0 { u1(-pi/2) q0; }
gate t q0 { u1(pi/4) q0; }
gate tdg q0 { u1(-pi/4) q0; }
gate rx(a) q0 { U(a,-pi/2,pi/2) q0; }
gate ry(a) q0 { U(a,0,0) q0; }
gate rz(a) q0 { u1(a) q0; gphase(-a/2); }
gate r(a,b) q0 { rz(-b) q0; rx(a) q0; rz(b) q0; }
gate sx q0 { rx(pi/2) q0; gphase(pi/4); }
gate sxdg q0 { rx(-pi/2) q0; gphase(-pi/4); }

gate cx q0,q1 { CX q0,q1; }
gate cnot q0,q1 { cx q0,q1; }
gate cy q0,q1 { sdg q1; cx q0,q1; s q1; }
gate cz q0,q1 { h q1; cx q0,q1; h q1; }
gate ch q0,q1 { ry(pi/4) q1; cx q0,q1; ry(-pi/4) q1; }
gate crz(a) q0,q1 { rz(a/2) q1; cx q0,q1; rz(-a/2) q1; cx q0,q1; }
gate cry(a) q0,q1 { ry(a/2) q1; cx q0,q1; ry(-a/2) q1; cx q0,q1; }
gate crx(a) q0,q1 { h q1; crz(a) q0,q1; h q1; }
gate cp(a) q0,q1 { p(a/2) q0; crz(a) q0,q1; }
gate cphase(a) q0,q1 { cp(a) q0,q1; }
gate cu1(a) q0,q1 { cp(a) q0,q1; }
gate cs q0,q1 { cp(pi/2) q0,q1; }
gate csdg q0,q1 { cp(-pi/2) q0,q1; }
gate csx q0,q1 { h q1; cp(pi/2) q0,q1; h q1; }
gate cu3(a,b,c) q0,q1 { cp(c) q0,q1; cry(a) q0,q1; cp(b) q0,q1; }
gate cu(a,b,c,d) q0,q1 { p(d) q0; cp(c) q0,q1; cry(a) q0,q1; cp(b) q0,q1; }
gate dcx q0,q1 { cx q0,q1; cx q1,q0; }
gate swap q0,q1 { cx q0,q1; cx q1,q0; cx q0,q1; }
gate iswap q0,q1 { s q0; s q1; h q0; cx q0,q1; cx q1,q0; h q1; }
gate ecr q0,q1 { s q0; rx(pi/2) q1; cx q0,q1; x q0; }
gate rzz(a) q0,q1 { cx q0,q1; rz(a) q1; cx q0,q1; }
gate rxx(a) q0,q1 { cx q0,q1; rx(a) q0; cx q0,q1; }
gate ryy(a) q0,q1 { sdg q0; sdg q1; rxx(a) q0,q1; s q0; s q1; }
gate rzx(a) q0,q1 { h q1; rzz(a) q0,q1; h q1; }
gate xx_plus_yy(a,b) q0,q1 { rz(b) q0; rxx(a/2) q0,q1; ryy(a/2) q0,q1; rz(-b) q0; }
gate xx_minus_yy(a,b) q0,q1 { rz(-b) q1; rxx(a/2) q0,q1; ryy(-a/2) q0,q1; rz(b) q1; }

gate ccp(a) q0,q1,q2 { cp(a/2) q1,q2; cx q0,q1; cp(-a/2) q1,q2; cx q0,q1; cp(a/2) q0,q2; }
gate ccx q0,q1,q2 { h q2; ccp(pi) q0,q1,q2; h q2; }
gate toffoli q0,q1,q2 { ccx q0,q1,q2; }
gate ccz q0,q1,q2 { h q2; ccx q0,q1,q2; h q2; }
gate cswap q0,q1,q2 { cx q2,q1; ccx q0,q1,q2; cx q2,q1; }
gate fredkin q0,q1,q2 { cswap q0,q1,q2; }
gate cnn q0,q1,q2 { cx q0,q1; cx q0,q2; }
gate rccx q0,q1,q2 { h q2; t q2; cx q1,q2; tdg q2; cx q0,q2; t q2; cx q1,q2; tdg q2; h q2; }

gate c3p(a) q0,q1,q2,q3 {
  cp(a/2) q2,q3; ccx q0,q1,q2; cp(-a/2) q2,q3; ccx q0,q1,q2; ccp(a/2) q0,q1,q3;
}
gate c3x q0,q1,q2,q3 { h q3; c3p(pi) q0,q1,q2,q3; h q3; }
gate c3sx q0,q1,q2,q3 { h q3; c3p(pi/2) q0,q1,q2,q3; h q3; }
gate c3sqrtx q0,q1,q2,q3 { c3sx q0,q1,q2,q3; }
gate rcccx q0,q1,q2,q3 {
  h q3; t q3; cx q2,q3; tdg q3; h q3;
  cx q0,q3; t q3; cx q1,q3; tdg q3; cx q0,q3; t q3; cx q1,q3; tdg q3;
  h q3; t q3; cx q2,q3; tdg q3; h q3;
}
gate rc3x q0,q1,q2,q3 { rcccx q0,q1,q2,q3; }
gate c4x q0,q1,q2,q3,q4 {
  h q4; cp(pi/2) q3,q4; c3x q0,q1,q2,q3; cp(-pi/2) q3,q4; c3x q0,q1,q2,q3;
  c3p(pi/2) q0,q1,q2,q4; h q4;
}
