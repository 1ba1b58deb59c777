// Tells the user of the learner's work: the notes on standard output, all else on standard error.
#pragma once

#include "learn/lesson.h"

// A percentage on a terminal, and elsewhere a line for each tenth of a stage.
void account_progress(LearnStage stage, size_t done, size_t total);

// A line for each note in order of key and velocity, and then the whole.
void account_notes(const LearnLesson* lesson, const LearnResult* result);

void account_saved(const char* name, const char* path, size_t note_count);
