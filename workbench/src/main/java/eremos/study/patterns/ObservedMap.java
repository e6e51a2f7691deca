package eremos.study.patterns;

import eremos.land.indicators.BiomassMap;

/**
 * A map of vegetation that was read from a file, with what is known about its scale and values.
 *
 * @param inMetres whether its cells have a known size; otherwise they measure 1
 * @param bare the value up to which an even map has no plants
 * @param classified whether a threshold has already made it ones and zeros
 * @param reading what the file was understood to be
 */
public record ObservedMap(BiomassMap map, boolean inMetres, double bare, boolean classified, String reading) {}
