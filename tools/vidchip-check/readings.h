/* SPDX-License-Identifier: GPL-2.0 */
/* The texts that readings.c has the assembler include. */

#ifndef READINGS_H
#define READINGS_H

extern const char captions_page[];
extern const char mx88v44_page[];
extern const char osd_page[];
extern const char rgb_input_page[];
extern const char saa4977_page[];
extern const char tv_input_page[];
extern const char vp77_page[];
extern const char vt1625_page[];
extern const char zurac_page[];

#endif
