"""The Coq gate behind `./run formal`: export, compile, audit."""
