using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Files.Boreholes;

/// <summary>Fills layers from their tests or the table of typical soils, and keeps the range behind each value that matters.</summary>
internal sealed class TypicalValues
{
    private const int MostVariables = 1000, MostCorners = 12;

    private readonly List<(string Input, Bounds Range, double Weight, string Group)> _ranges = [];

    /// <summary>How many layers were given any value.</summary>
    public int Layers { get; private set; }

    public static bool HasLaw(Layer layer) =>
        layer.Incompressible || layer.Bedrock || layer.SkeletalStorage is not null || layer.Elastic is not null
            || layer.Compression is { HasCompressionIndex: true };

    public void Fill(Layer layer, string path, Stratum stratum)
    {
        var soil = stratum.Soil!;
        var before = layer.Clone();
        if (layer is { HasUnitWeightKnPerM3: false, HasSaturatedUnitWeightKnPerM3: false, Bedrock: false })
        {
            (layer.UnitWeightKnPerM3, layer.SaturatedUnitWeightKnPerM3) = (soil.UnitWeight, soil.SaturatedUnitWeight);
        }

        // A layer weighs in by how much it could compact.
        double weight = layer.ThicknessM * (soil.CompressionIndex?.Middle ?? 0) / (1 + soil.VoidRatio);
        if (!HasLaw(layer) && soil.CompressionIndex is null)
        {
            layer.Incompressible = true;
        }
        else if (soil.CompressionIndex is not null && (!HasLaw(layer) || layer.Compression is not null))
        {
            FillCompression(layer.Compression ??= new Compression(), $"{path}.compression", stratum, weight);
        }

        if (layer is { Aquifer: "", HasVerticalPermeabilityMPerDay: false, Bedrock: false } && soil.PermeabilityMPerDay is { } usual)
        {
            double? tested = Mean(stratum, test => test.PermeabilityMPerDay);
            layer.VerticalPermeabilityMPerDay = tested ?? usual.Middle;
            Bounds range = tested is double value ? (value / 3, value * 3) : usual;
            _ranges.Add(($"{path}.vertical_permeability_m_per_day", range, weight / 3, tested is null ? $"{soil.Name}: permeability" : ""));
        }

        Layers += layer.Equals(before) ? 0 : 1;
    }

    /// <summary>Adds the ranges to the request's uncertain inputs, the weightiest first. The user's own, and those fitted, stand.</summary>
    /// <returns>How many were added.</returns>
    public int AddVariables(IMessage request)
    {
        var field = request.Descriptor.Fields.InDeclarationOrder()
            .FirstOrDefault(candidate =>
                candidate is { FieldType: FieldType.Message, IsRepeated: false } && candidate.MessageType == Uncertainty.Descriptor);
        var uncertainty = field?.Accessor.GetValue(request) as Uncertainty ?? new Uncertainty();
        var fitted = request.Descriptor.FindFieldByName("calibration")?.Accessor.GetValue(request) as Calibration;
        var taken = uncertainty.Variables.Concat(fitted?.Parameters ?? []).Select(variable => variable.Input).ToHashSet();
        int room = (uncertainty.Method == ReliabilityMethod.ExpertSets ? MostCorners : MostVariables) - uncertainty.Variables.Count;
        double total = _ranges.Sum(range => range.Weight);

        // Like beds share one error, that of the table. Drawn apart, their errors would cancel.
        var chosen = _ranges.Where(range => !taken.Contains(range.Input)).GroupBy(range => range.Group == "" ? range.Input : range.Group)
            .Select(group => (Ranges: group.ToList(), Weight: group.Sum(range => range.Weight)))
            .Where(group => group.Weight > 1e-4 * total).OrderByDescending(group => group.Weight).Take(room)
            .SelectMany(group => group.Ranges.Select(range => group.Ranges.Count > 1 ? range : range with { Group = "" }))
            .OrderByDescending(range => range.Weight).Take(MostVariables - uncertainty.Variables.Count).ToList();
        if (field is null || chosen.Count == 0)
        {
            return 0;
        }

        uncertainty.Variables.AddRange(chosen.Select(range => new Variable
        {
            Input = range.Input,
            Range = new Interval { Min = range.Range.Low, Max = range.Range.High },
            Group = range.Group,
        }));
        field.Accessor.SetValue(request, uncertainty);
        return chosen.Count;
    }

    /// <summary>Sets every value to the end of its range that gives the most subsidence, or the least.</summary>
    public void MoveToEnds(IMessage request, bool worst)
    {
        foreach (var (input, range, _, _) in _ranges)
        {
            // The stresses are those of preconsolidation, of which less is worse.
            bool moreIsWorse = !input.EndsWith("_kpa", StringComparison.Ordinal);
            if (FieldPath.TryFindNumber(request, input, out var number, out _))
            {
                number.Value = moreIsWorse == worst ? range.High : range.Low;
            }
        }
    }

    // Geometric, since soil properties scatter by factors.
    private static double? Mean(Stratum stratum, Func<Oedometer, double?> property) =>
        stratum.Tests.Select(property).OfType<double>().ToList() is { Count: > 0 } values ? Math.Exp(values.Average(Math.Log)) : null;

    private void FillCompression(Compression law, string path, Stratum stratum, double weight)
    {
        var soil = stratum.Soil!;
        bool guessed = !law.HasCompressionIndex;
        double least = law.CompressionIndex;
        if (guessed)
        {
            double? tested = Mean(stratum, test => test.CompressionIndex);
            Bounds range = tested is double value ? (0.8 * value, 1.5 * value) : soil.CompressionIndex!.Value;
            least = Math.Max(range.Low, law.RecompressionIndex);
            law.CompressionIndex = Math.Max(least, tested ?? range.Middle);
            string group = tested is null ? $"{soil.Name}: Cc" : "";
            _ranges.Add(($"{path}.compression_index", (least, Math.Max(least, range.High)), weight, group));
        }

        law.VoidRatio = law.HasVoidRatio ? law.VoidRatio : Mean(stratum, test => test.VoidRatio) ?? soil.VoidRatio;
        law.RecompressionIndex = law.HasRecompressionIndex
            ? law.RecompressionIndex
            : Math.Min(least, Mean(stratum, test => test.RecompressionIndex) ?? soil.RecompressionIndex);
        if (!guessed || soil.Drains || law.HasOverconsolidationRatio || law.HasPreoverburdenKpa || law.HasPreconsolidationStressKpa)
        {
            return;
        }

        if (soil.PreconsolidationKpa is { } stress)
        {
            law.PreconsolidationStressKpa = stress.Middle;
            _ranges.Add(($"{path}.preconsolidation_stress_kpa", stress, weight / 2, $"{soil.Name}: preconsolidation"));
        }
        else
        {
            law.PreoverburdenKpa = soil.PreoverburdenKpa.Middle;
            _ranges.Add(($"{path}.preoverburden_kpa", soil.PreoverburdenKpa, weight / 2, $"{soil.Name}: preconsolidation"));
        }
    }
}
