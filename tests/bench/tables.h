// Each of these measures something and prints it as one Markdown table.
#pragma once

void print_piece(void);
void print_tenfold(void);

void print_opening_piano(void);
void print_loading(void);

void print_piano(void);
void print_ideal(void);
void print_stiff(void);
void print_solo(void);
void print_tuning(void);

void print_chord(void);
void print_heavy(void);
void print_idle(void);
void print_scaling(void);
void print_memory(void);

void print_paper(void);
