// The two-rail digital waveguide: a string in W variables, whose step costs the same at any length.
//
// Every call that changes it has a twin in fdtd.h, which documents the arguments. A refused call
// changes nothing.
//
// Threads: any, one at a time for each CgWaveguide. Nothing allocates, locks or prints.
#pragma once

#include "dsp/paper/model.h"
#include "dsp/paper/termination.h"
#include "dsp/paper/transform.h"

#include <stddef.h>

// Junctions, plus other nodes given a velocity input since the last load.
enum { CG_WAVEGUIDE_MAX_SITES = 2 * CG_MODEL_MAX_JUNCTIONS };

// A node where the waves do more than pass.
typedef struct {
  CgModelJunction junction;
  double integral; // Of the velocity input, in the rails' units
} CgWaveguideSite;

typedef struct {
  CgModel model;
  CgWState rails; // Ring buffers, in units of `scale`
  size_t turn;    // Steps taken, modulo the number of nodes
  double scale;   // The loss that the rails have yet to be given
  CgTermination bridge;
  size_t site_count;
  CgWaveguideSite sites[CG_WAVEGUIDE_MAX_SITES];
} CgWaveguide;

// How many doubles cg_waveguide_init needs.
size_t cg_waveguide_storage(const CgModel* model);

CgModelStatus cg_waveguide_init(CgWaveguide* guide, const CgModel* model, double* storage,
                                size_t capacity);

// Takes the state through T^-1, junctions included.
CgModelStatus cg_waveguide_load(CgWaveguide* guide, const CgKState* state, const double* arrivals);

void cg_waveguide_step(CgWaveguide* guide);

CgModelStatus cg_waveguide_add_waves(CgWaveguide* guide, size_t node, double right, double left);

CgModelStatus cg_waveguide_add_velocity(CgWaveguide* guide, size_t node, double velocity);

// y(n, node), for a node in 0..M.
double cg_waveguide_displacement(const CgWaveguide* guide, size_t node);

// Copies out both rails; `waves` has M + 1 nodes. At a junction or a node with a velocity input
// these are the arriving waves, whose sum is not the displacement.
void cg_waveguide_read(const CgWaveguide* guide, CgWState* waves);
