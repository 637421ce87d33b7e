/* The least values of physical quantities by which kernels divide. */
#ifndef HPRI_PHYSICS_FLOORS_H
#define HPRI_PHYSICS_FLOORS_H

/* The Grueneisen coefficient, which turns a change of pressure into one of energy. */
#define HPRI_LEAST_GRUNEISEN 1e-3

/* A polynomial's density, over the cell's mean. Below this the polynomial has failed. */
#define HPRI_LEAST_DENSITY 1e-3

/* The speed of shear waves, over that of the fastest wave. */
#define HPRI_LEAST_SHEAR 1e-9

#endif
