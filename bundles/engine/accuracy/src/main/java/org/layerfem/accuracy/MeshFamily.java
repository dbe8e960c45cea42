package org.layerfem.accuracy;

/** One method on meshes of any number of cells n, with solutions of the type S. */
public interface MeshFamily<S extends MeshFamily.Estimated> {
    /** A solution with an estimate of its error in the energy norm. */
    interface Estimated {
        /** The cells in each direction. */
        int n();

        /** The estimate. */
        double estimate();

        /** The energy norm of the solution itself. */
        double size();
    }

    /** p. */
    int degree();

    /** What n must be a multiple of. */
    int cellMultiple();

    /** The least n that gives the mesh all the lines that it must have. */
    int leastN();

    /** Whether a solve and its estimate fit the memory. */
    boolean fits(int n);

    /** The bytes that a solve needs. */
    double memory(double n);

    /** Solves, and estimates the error as cheaply as it can. */
    S solve(int n);

    /** The solution with an estimate that an independent solve has confirmed, or else raised. */
    S confirmed(S solution);
}
