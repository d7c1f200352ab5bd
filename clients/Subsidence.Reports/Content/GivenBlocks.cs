using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reports.Documents;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

/// <summary>Every input of a request by its path, so that a checker can hold the report against the design.</summary>
internal static class GivenBlocks
{
    private const int MostListed = 12;

    // What the table of layers shows.
    private static readonly HashSet<string> InLayers =
    [
        "bedrock", "uscs_group", "thickness_m", "unit_weight_kn_per_m3", "saturated_unit_weight_kn_per_m3", "friction_angle_deg",
        "cohesion_kpa", "undrained_strength_kpa", "modulus_kpa", "poisson_ratio", "void_ratio", "compression_index", "recompression_index",
        "overconsolidation_ratio",
    ];

    /// <param name="path">Of the message within its request.</param>
    /// <param name="besideLayers">The report also has the table of layers, whose values are then left out here.</param>
    public static Section Of(string title, IMessage? message, string path = "", bool besideLayers = true) => new(
        title,
        message is null ? null : Table.Of(
                "inputs",
                "As given; all else takes its default",
                Inputs(message, path).Where(input => !(besideLayers && IsInTableOfLayers(input.Path))))
            .Text("Input", input => input.Path)
            .Prose("Value", input => input.Value).Build());

    private static bool IsInTableOfLayers(string path) =>
        path.StartsWith("ground.layers[", StringComparison.Ordinal) && !path.Contains("].interbeds[", StringComparison.Ordinal)
        && InLayers.Contains(path[(path.LastIndexOf('.') + 1)..]);

    private static IEnumerable<(string Path, string Value)> Inputs(IMessage message, string parent) =>
        message.Descriptor.Fields.InFieldNumberOrder()
            .Where(field => field.Name is not ("title" or "name"))
            .Where(field => !field.HasPresence || field.Accessor.HasValue(message))
            .SelectMany(field => Inputs(field, field.Accessor.GetValue(message), FieldPath.Join(parent, field.Name)));

    private static IEnumerable<(string Path, string Value)> Inputs(FieldDescriptor field, object value, string path) =>
        value switch
        {
            IMessage part when part.CalculateSize() == 0 => [(path, "with its defaults")],
            IMessage part => Inputs(part, path),
            IEnumerable<IMessage> parts => parts.SelectMany((part, index) => part is SlopePoint point
                ? [($"{path}[{index}]", $"distance {Text(point.DistanceM)} m, level {Text(point.LevelM)} m")]
                : Inputs(part, FieldPath.Element(path, FieldPath.NameOf(part), index))),
            IList { Count: 0 } => [],
            IList list => [(path, Listed(list, field))],
            _ when !field.HasPresence && (value is false or "" or 0 or 0.0 || (value is Enum && Text(value) == "unspecified")) => [],
            _ => [(path, WithUnit(value, field))],
        };

    private static string WithUnit(object value, FieldDescriptor field)
    {
        string unit = FieldLimits.Of(field).Moment ? "" : UnitSuffix.Symbol(field.Name).Replace("1/", "per ");
        return $"{Text(value)} {unit.Replace('2', '²').Replace('3', '³').Replace('4', '⁴').Replace("kN m", "kN·m")}".TrimEnd();
    }

    private static string Listed(IList list, FieldDescriptor field) => list.Count <= MostListed
        ? string.Join(", ", list.Cast<object>().Select(value => WithUnit(value, field)))
        : $"{list.Count} values, from {WithUnit(list[0]!, field)} to {WithUnit(list[^1]!, field)}";

    // Quotes keep the user's own words from being converted to other units.
    private static string Text(object value) => value switch
    {
        double number => Figure.Rounded(number, 7),
        bool truth => Cells.YesNo(truth),
        Enum choice => Cells.Words(choice),
        string words => $"“{words}”",
        _ => $"{value}",
    };
}
