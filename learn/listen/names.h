// What a file's name suggests of its note.
#pragma once

typedef struct {
  int key;   // From a note name, with C4 as 60, or else a MIDI number; -1 if it has neither
  int layer; // From ppp to fff, soft to hard, or v1 and up; 0 if it has none
} LearnNamed;

// Folders and the extension are ignored. The path may be null.
LearnNamed learn_read_name(const char* path);
