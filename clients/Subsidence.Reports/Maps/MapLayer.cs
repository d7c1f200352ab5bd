using Subsidence.Core.Explanations;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Maps;

/// <summary>One way of colouring the parcels.</summary>
/// <param name="Classify">Gives the legend, of at most 26 entries, and each parcel's place in it.</param>
internal sealed record MapLayer(
    string Name, Func<UnitSystem, (List<(string Label, string Colour)> Legend, IEnumerable<int> Classes)> Classify)
{
    public const string NoValueColour = "#c4c9d0";

    // Viridis from light to dark, which keeps its order under every kind of colour blindness and in grey.
    private static readonly string[] Ramp = ["#fde725", "#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154"];

    public static MapLayer OfKinds<T>(string name, IEnumerable<T> values, params (T Kind, string Label, string Colour)[] kinds) =>
        new(name, _ => (
        [.. kinds.Select(kind => (kind.Label, kind.Colour)), ("Not known", NoValueColour)],
        values.Select(value => Array.FindIndex(kinds, kind => EqualityComparer<T>.Default.Equals(kind.Kind, value)) is >= 0 and var found
            ? found
            : kinds.Length)));

    /// <summary>In round classes of equal width over the middle 98 % of the values; the end classes are open.</summary>
    /// <param name="scaleOf">Values that set the classes, where several layers must share them. Default: the layer's own.</param>
    public static MapLayer OfNumbers(string name, Measure measure, IEnumerable<double?> values, IEnumerable<double?>? scaleOf = null) =>
        new(name, units =>
    {
        var unit = measure.In(units);
        double[] sorted = [.. (scaleOf ?? values).OfType<double>().Select(value => value / unit.Size).DefaultIfEmpty(0).Order()];
        double low = sorted[sorted.Length / 100], high = sorted[^(1 + (sorted.Length / 100))];
        double wanted = Math.Max(high - low, Math.Max(1e-3 * Math.Abs(high), 1e-9)) / (Ramp.Length - 1),
            decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        double width = decade * Array.Find([1.0, 2, 2.5, 5, 10, 20], factor => factor * decade >= wanted),
            first = Math.Floor((low / width) + 1e-9);
        int count = Math.Clamp((int)(Math.Floor((high / width) + 1e-9) - first) + 1, 1, Ramp.Length);
        string Edge(int index) => Figure.Rounded((first + index) * width, 5);
        string Label(int index) => count == 1 ? $"about {Figure.Rounded(high)}"
            : index == 0 ? $"under {Edge(1)}"
            : index == count - 1 ? $"from {Edge(index)}"
            : $"{Edge(index)} to {Edge(index + 1)}";
        return (
            [.. Enumerable.Range(0, count)
                .Select(index => ($"{Label(index)} {unit.Symbol}", Ramp[index * (Ramp.Length - 1) / Math.Max(1, count - 1)])),
                ("Not known", NoValueColour)],
            values.Select(value => value is double known
                ? (int)Math.Clamp(Math.Floor((known / unit.Size / width) + 1e-9) - first, 0, count - 1)
                : count));
    });
}
