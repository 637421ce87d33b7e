/* The whole interface of libhprale. hprale(7) describes the model and the time loop. */
#ifndef HPR_HPR_H
#define HPR_HPR_H

#include <hpr/basis.h>
#include <hpr/boundary.h>
#include <hpr/contact.h>
#include <hpr/context.h>
#include <hpr/eos.h>
#include <hpr/field.h>
#include <hpr/material.h>
#include <hpr/mesh.h>
#include <hpr/nodal.h>
#include <hpr/potential.h>
#include <hpr/predictor.h>
#include <hpr/recon.h>
#include <hpr/solver.h>
#include <hpr/state.h>
#include <hpr/status.h>
#include <hpr/update.h>
#include <hpr/version.h>
#include <hpr/vtu.h>

#endif
