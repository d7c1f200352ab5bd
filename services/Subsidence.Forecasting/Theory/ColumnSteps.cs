using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Time;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>The figures with which an engineer can check a column by hand.</summary>
internal static class ColumnSteps
{
    // A driller's log may have hundreds of beds; those that compact most are worth checking.
    private const int MostLayers = 12;

    public static void Write(
        ForecastStudy study, ForecastResult result, Profile start, Profile end, SoilColumn column, Explanation explanation)
    {
        string clause = SubsidenceCode.Clause("4-2"), period = $"from {Figure.Year(study.DatumYear)} to {Figure.Year(end.Year)}";
        var shown = Enumerable.Range(0, result.Layers.Count)
            .Where(index => study.Layout.Layers[index] is not { Law.Kind: LawKind.Rigid, Interbeds: [] })
            .OrderByDescending(index => Math.Abs(result.Layers[index].Compaction.ValuesM[^1]))
            .Take(MostLayers)
            .Order();
        foreach (int index in shown)
        {
            var layer = result.Layers[index];
            explanation.Section($"Layer '{layer.Name}', {Figure.Rounded(layer.TopDepthM, 4)} to {Figure.Rounded(layer.BottomDepthM, 4)} m");
            WriteLayer(study, study.Layout.Layers[index], (layer.TopDepthM + layer.BottomDepthM) / 2, start, end, explanation);
            foreach (var beds in layer.Interbeds)
            {
                explanation.Step(
                    $"Compaction of the interbeds '{beds.Name}' {period}", "s", "n · ∫ ε dz", beds.Compaction.ValuesM[^1], "m", clause);
            }

            explanation.Step(
                $"Compaction {period}",
                "s",
                $"∫ ε dz, {Formula(study.Layout.Layers[index].Law)}",
                layer.Compaction.ValuesM[^1],
                "m",
                clause);
        }

        explanation.Section("Subsidence of the column");
        explanation.Step($"Elastic part {period}", "se", "Σ over layers", result.Elastic.ValuesM[^1], "m", clause);
        explanation.Step($"Permanent part {period}", "sp", "Σ over layers", result.Permanent.ValuesM[^1], "m", clause);
        explanation.Step($"Subsidence {period}", "s", "se + sp", result.Subsidence.ValuesM[^1], "m", clause);
        explanation.Step(
            $"Still to come if heads stay as in {Figure.Year(end.Year)}", "", "s(∞) − s", result.StillToCome.ValuesM[^1], "m", clause);
        int cells = column.Beds.Sum(bed => bed.Clays.Sum(clay => clay.Cells.Length));
        explanation.Step(
            "Numerical error, at most about",
            "",
            $"change on doubling to {cells} clay cells and {column.StepCount} steps; tolerance {Figure.Percent(study.Tolerance)}",
            100 * result.EstimatedError,
            "%");
    }

    private static void WriteLayer(
        ForecastStudy study, LayerLayout layer, double middle, Profile start, Profile end, Explanation explanation)
    {
        double initial = Polyline.At(start.DepthsM, start.EffectiveStressesKpa, middle);
        double pressure = Polyline.At(start.DepthsM, start.PorePressuresKpa, middle);
        double final = Polyline.At(end.DepthsM, end.EffectiveStressesKpa, middle);
        explanation.Step(
            $"Effective stress at mid-depth in {Figure.Year(start.Year)}",
            "σ′0",
            $"σ − u = {Figure.Rounded(initial + pressure, 4)} − {Figure.Rounded(pressure, 4)}",
            initial,
            "kPa");
        var skeleton = new Skeleton(layer.Law, study.Central, new LaneFailures());
        if (layer.Law.Kind is LawKind.Compression or LawKind.SkeletalStorage)
        {
            var past = skeleton.Preconsolidation(new Wide(initial), new Wide(middle), new Wide(middle - (pressure / Water.UnitWeight)));
            explanation.Step("Preconsolidation stress there", "σ′p", "from the layer's law", past[0], "kPa");
        }

        explanation.Step($"Effective stress there in {Figure.Year(end.Year)}", "σ′", "σ − u", final, "kPa");
        if (layer.Permeability is { } permeability && layer.Law.Kind != LawKind.Rigid && initial > 0)
        {
            double compressibility = skeleton.Compressibility(new Wide(initial))[0];
            explanation.Step(
                "Virgin coefficient of consolidation at σ′0",
                "cv",
                $"k / (mv · γw) = {Figure.Rounded(permeability.Central)} m/day / ({Figure.Rounded(compressibility)} /kPa × "
                + $"{Figure.Rounded(Water.UnitWeight)})",
                permeability.Central * Clock.DaysPerYear / (compressibility * Water.UnitWeight),
                "m²/year");
        }
    }

    private static string Formula(SoilLaw law) => law.Kind switch
    {
        LawKind.Compression when law.CreepIndex is not null =>
            "ε = [Cr · log(σ′/σ′0) + Cα · log(1 + ∫ (σ′/σ′p)^((Cc − Cr)/Cα) dt / τ)] / (1 + e0)",
        LawKind.Compression => "ε = [Cr · log(σ′/σ′0) + (Cc − Cr) · log(σ′max/σ′p)] / (1 + e0)",
        LawKind.SkeletalStorage => "ε = [Sske · (σ′ − σ′0) + (Sskv − Sske) · (σ′max − σ′p)] / γw",
        LawKind.Elastic => "ε = (σ′ − σ′0) · (1 + ν)(1 − 2ν) / (E · (1 − ν))",
        _ => "of the interbeds alone",
    };
}
