#include "base/synonyms.h"

#include "base/failure.h"

#include <ctype.h>
#include <string.h>

/* Each of our names, and the words for it: in small letters, and with their parts run together. */
static const char *const synonyms[][2] = {
    /* Tables */
    {"mesh", "grid domain geometry"},
    {"material", "fluid solid gas medium physics"},
    {"initial", "init ic initialcondition initialconditions initialstate"},
    {"exact", "analytic analytical solution reference"},
    {"boundary", "bc bcs boundaries boundarycondition boundaryconditions"},
    {"scheme", "solver numerics method discretization discretisation"},
    {"output", "outputs results io"},
    {"parameters", "params constants"},
    {"forces", "loads bodyforce bodyforces"},
    /* Boundaries */
    {"slip_wall", "wall slip freeslip symmetry symmetric symmetryplane reflective reflecting "
                  "reflect mirror roller sliding frictionless"},
    {"no_slip_wall", "wall noslip nonslip fixed clamp clamped encastre solidwall viscouswall"},
    {"transmissive",
     "outflow outlet open farfield zerogradient extrapolate absorbing nonreflecting "
     "supersonicoutflow"},
    {"inflow", "inlet velocityinlet massflowinlet"},
    {"state", "inlet dirichlet freestream fixedvalue supersonicinflow"},
    {"pressure", "outflow outlet pressureoutlet p"},
    {"reservoir", "pressureinlet totalpressure stagnation"},
    {"piston", "movingwall velocity"},
    {"free", "freesurface vacuum stressfree tractionfree"},
    {"traction", "load force stress"},
    {"xmin", "left west xlo"},
    {"xmax", "right east xhi"},
    {"ymin", "bottom south ylo"},
    {"ymax", "top north yhi"},
    {"zmin", "bottom zlo"},
    {"zmax", "top zhi"},
    {"default", "all others rest"},
    {"type", "kind name model"},
    {"velocity", "v u vel speed"},
    {"temperature", "t temp"},
    {"heat_flux", "q flux"},
    /* States */
    {"rho", "density dens rho0"},
    {"v", "velocity vel u speed vx vy vz ux uy uz"},
    {"p", "pressure pres"},
    {"e", "energy internalenergy sie"},
    {"s", "entropy"},
    {"T", "temperature temp"},
    {"A", "distortion"},
    /* Materials */
    {"rho0", "density rho referencedensity"},
    {"mu", "viscosity dynamicviscosity eta"},
    {"cs", "shearspeed shearwavespeed"},
    {"E", "young youngs youngmodulus youngsmodulus elasticmodulus"},
    {"nu", "poisson poissons poissonratio poissonsratio"},
    {"eos", "equationofstate"},
    {"tau1", "tau relaxationtime"},
    {"plasticity", "yield yieldstress sigmay plastic"},
    {"yield", "yieldstress yieldstrength sigmay sigma0 y0"},
    {"heat", "conductivity thermal conduction kappa"},
    {"kappa", "conductivity thermalconductivity k lambda"},
    {"prandtl", "pr prandtlnumber"},
    {"herschel_bulkley", "bingham powerlaw nonnewtonian"},
    {"consistency", "k"},
    {"scalars", "species tracers passivescalars"},
    {"ideal_gas", "perfect perfectgas gammalaw polytropic air"},
    {"stiffened_gas", "tammann stiffgas water"},
    {"mie_gruneisen", "gruneisen grueneisen usup"},
    {"gamma", "adiabaticindex"},
    {"gamma0", "gruneisen"},
    {"cv", "specificheat heatcapacity"},
    {"c0", "soundspeed"},
    {"p_inf", "pinf pinfinity"},
    /* Meshes, schemes, times and output */
    {"size", "h dx spacing resolution cellsize elementsize meshsize lc n nx cells"},
    {"file", "path msh gmsh"},
    {"box", "bounds extent domain rectangle"},
    {"disc", "disk circle radius"},
    {"order", "degree"},
    {"cfl", "courant dt timestep"},
    {"flux", "riemann riemannsolver"},
    {"reconstruction", "limiter"},
    {"fv", "finitevolume finitevolumes fvm"},
    {"dg", "galerkin discontinuousgalerkin"},
    {"rusanov", "llf laxfriedrichs locallaxfriedrichs"},
    {"lagrangian", "lagrange"},
    {"eulerian", "fixed static"},
    {"gravity", "g acceleration"},
    {"stop", "end tend endtime final tfinal finaltime tmax maxtime duration"},
    {"max_steps", "steps nsteps iterations maxiter"},
    {"every", "interval dt frequency writeinterval"},
    {"checkpoint_every", "restart restartinterval"},
    {"gauges", "probes sensors monitors"},
    {"tracers", "probes particles markers"},
    {"from", "start begin"},
    {"to", "end stop"},
    {"points", "n samples npoints count"},
};

/* Compares a word with the first of a list. */
static bool starts_list(const char *word, const char *list)
{
    for (; *word != '\0'; word++)
        if (strchr("_- ", *word) == NULL && tolower((unsigned char)*word) != *list++)
            return false;
    return *list == ' ' || *list == '\0';
}

static bool is_listed(const char *word, const char *list)
{
    while (*list != '\0' && !starts_list(word, list)) {
        list += strcspn(list, " ");
        list += strspn(list, " ");
    }
    return *list != '\0';
}

bool is_synonym(const char *word, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcmp(name, synonyms[i][0]) == 0 && is_listed(word, synonyms[i][1]))
            return true;
    return false;
}
