namespace Subsidence.Files.Maps;

/// <summary>One feature of a map file, in the file's own coordinates.</summary>
/// <param name="Parts">Its points, lines or outer rings, each as x and y in turn. Empty where it has no geometry that can be read.</param>
/// <param name="Attributes">As text; one that is null or missing is left out.</param>
internal sealed record MapFeature(List<double[]> Parts, Dictionary<string, string> Attributes);

/// <param name="Crs">As the file states it; empty where it does not.</param>
internal sealed record MapFeatures(string Crs, List<MapFeature> Features)
{
    public List<string> AttributeNames => [.. Features.SelectMany(feature => feature.Attributes.Keys).Distinct()];
}
