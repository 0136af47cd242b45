"""The paper's algorithms, as immutable records of the pivots that they make on the engine's tree."""
