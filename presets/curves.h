// The curves of the drawn presets. Each is a PresetCurve, and a displacement stays within +-1.
#pragma once

double curve_drawbars(double x);
double curve_chime(double x);
double curve_vowel(double x);
double curve_tine(double x);

// With its velocity, the whole pulse runs toward the bridge.
double curve_pulse(double x);
double curve_pulse_velocity(double x);
