namespace TestStation.Simulator;

/// <summary>The light of a plain field: luminance in cd/m², and CIE 1931 chromaticity.</summary>
internal sealed record FieldLight(double Luminance, double X, double Y);
