using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Footings;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>Warns of input far from what is met in practice, which is most often a slip of units.</summary>
internal static class UsualInputs
{
    // By message and field, or by the field alone wherever it occurs.
    private static readonly Dictionary<string, (double Least, double Most)> Ranges = new()
    {
        ["unit_weight_kn_per_m3"] = (4, 26),
        ["friction_angle_deg"] = (5, 50),
        ["seismic_coefficient"] = (0, 0.5),
        ["strength_gain_ratio"] = (0.1, 0.6),
        ["undrained_strength_kpa"] = (1, 400),
        ["allowable_settlement_m"] = (0.005, 1),
        ["allowable_displacement_m"] = (0.001, 0.5),
        ["field_strength_kpa"] = (50, 20_000),
        ["rock_strength_kpa"] = (200, 300_000),
        ["rubble_rock_strength_kpa"] = (1000, 400_000),
        ["subgrade_modulus_kn_per_m3"] = (200, 1_000_000),
        ["Pile.diameter_m"] = (0.1, 5),
        ["Pile.width_m"] = (0.1, 5),
        ["Pile.wall_thickness_m"] = (0.003, 0.5),
        ["Pile.modulus_kpa"] = (5e6, 220e6),
        ["Pile.concrete_strength_kpa"] = (15_000, 150_000),
        ["Pile.yield_strength_kpa"] = (10_000, 700_000),
        ["Pile.allowable_compression_kpa"] = (2000, 500_000),
        ["Pile.allowable_tension_kpa"] = (500, 500_000),
        ["Pile.allowable_bending_kpa"] = (2000, 500_000),
        ["Downdrag.beta"] = (0.1, 1.5),
        ["SettlementAtDepth.settlement_m"] = (-1, 10),
        ["PileDriving.set_m"] = (0, 0.1),
        ["PileDriving.rebound_m"] = (0.001, 0.1),
        ["PileDriving.elastic_compression_m"] = (0.001, 0.1),
        ["CaissonRequest.adhesion_kpa"] = (1, 100),
        ["CaissonRequest.allowable_pressure_kpa"] = (20, 20_000),
        ["StripLoad.pressure_kpa"] = (0.5, 2000),
        ["SoftClay.consolidation_m2_per_day"] = (0.0002, 0.15),
        ["SoftClay.volume_compressibility_per_kpa"] = (0.00002, 0.01),
        ["VerticalDrains.spacing_m"] = (0.5, 6),
    };

    /// <summary>Of the layers, and of the request's own numbers. A 0 is taken as meant.</summary>
    public static void Check(IMessage request, Strata? strata, Worksheet sheet)
    {
        foreach (var bed in strata?.Beds.Where(bed => !bed.Layer.Bedrock) ?? [])
        {
            Plausibility.OfLayer(sheet.Explanation, bed.Stratum);
        }

        Walk(request, "", sheet);
    }

    private static void Walk(IMessage message, string parent, Worksheet sheet)
    {
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
        {
            string path = FieldPath.Join(parent, field.Name);
            switch (field.Accessor.GetValue(message))
            {
                case double value when value != 0 && RangeOf(field) is var (least, most) && (value < least || value > most):
                    sheet.Explanation.Warn(
                        "unusual_input",
                        $"{path} is {Exact(value)}, outside the usual {Exact(least)} to {Exact(most)}. Check it and its unit.")
                        .About(path)
                        .With("value", value);
                    break;
                case IMessage part and not Ground:
                    Walk(part, path, sheet);
                    break;
                case IEnumerable<IMessage> parts:
                    foreach (var (index, each) in parts.Index())
                    {
                        Walk(each, FieldPath.Element(path, FieldPath.NameOf(each), index), sheet);
                    }

                    break;
            }
        }
    }

    private static (double Least, double Most)? RangeOf(FieldDescriptor field) =>
        Ranges.TryGetValue($"{field.ContainingType.Name}.{field.Name}", out var range) || Ranges.TryGetValue(field.Name, out range)
            ? range
            : null;
}
