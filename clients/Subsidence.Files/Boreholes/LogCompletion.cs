using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Text;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Boreholes;

/// <summary>
/// Gives a log's layers what a column needs and the file lacks, once the whole study is read. It never changes a given value.
/// </summary>
internal sealed class LogCompletion(Ground ground, BoreholeLog log, Settings settings, Reading reading)
{
    private const string WaterTable = "water_table";

    private string Path => log.Notes.Account.Path;

    /// <summary>In a screening, a log's water comes from the city's piezometers.</summary>
    private List<string> CityAquifers => reading.Request is ScreenRequest city
        ? [.. city.Piezometers.Select(well => well.Aquifer.Length > 0 ? well.Aquifer : "main").Distinct()]
        : [];

    public void Complete(List<Stratum> strata)
    {
        UseWaterStrike();
        string mode = settings.Choice("typical") ?? "ranges";
        bool Lacks(Stratum stratum) => !TypicalValues.HasLaw(ground.Layers[stratum.Index]);

        // A table of parameters is left as it is, so that a forgotten cell is a fault and not a guess.
        bool described = strata.Exists(stratum => Lacks(stratum) && ground.Layers[stratum.Index].Description.Length > 0)
            || (strata.TrueForAll(Lacks) && strata.Exists(stratum => stratum.Soil is not null));
        if (mode == "none" || !(described || settings.Has("typical")))
        {
            TieToAquifers(settings.Has("aquifer") || settings.Has("aquifers_from") ? strata : []);
            return;
        }

        if (strata.FindAll(stratum => stratum.Soil is null && Lacks(stratum)) is { Count: > 0 } unknown)
        {
            throw new StudyFileException([.. unknown.Take(10).Select(Unknown)]);
        }

        var values = new TypicalValues();
        foreach (var stratum in strata.Where(stratum => stratum.Soil is not null))
        {
            var layer = ground.Layers[stratum.Index];
            layer.Bedrock |= stratum.Index == ground.Layers.Count - 1 && Lacks(stratum) && SoilWords.IsBedrock(layer.Description);
            values.Fill(layer, FieldPath.Element(Path, layer.Name, stratum.Index), stratum);
        }

        TieToAquifers(strata);
        if (mode is "worst" or "best")
        {
            values.MoveToEnds(reading.Request, worst: mode == "worst");
        }

        Report(strata, values, mode, mode == "ranges" ? values.AddVariables(reading.Request) : 0);
    }

    private FileFault Unknown(Stratum stratum) => new(
        stratum.Place.File,
        stratum.Place.Line,
        "",
        $"The layer has no law of compaction, and {Words.Quote(ground.Layers[stratum.Index].Description)} names no known soil. "
        + "Give its parameters, or say what it is like, as in 'soils: {its words: stiff clay}'.");

    private void UseWaterStrike()
    {
        if (log.Water is var (depth, place) && ground.Aquifers.Count == 0 && !ground.HasWaterTableDepthM && CityAquifers.Count == 0)
        {
            ground.WaterTableDepthM = depth;
            reading.Sources.Add(ground, "water_table_depth_m", place);
            log.Notes.Warn(
                "water_table_from_strike",
                $"the water table is held at {Figure.Exact(depth)} m, the shallowest water met in drilling (line {place.Line}). "
                + "A steady level causes no subsidence: give 'aquifers' with a record of heads.").With("depth_m", depth);
        }
    }

    private void TieToAquifers(List<Stratum> strata)
    {
        List<string> names =
            [.. CityAquifers, .. ground.Aquifers.Select(aquifer => aquifer.Name), .. ground.HasWaterTableDepthM
                ? [WaterTable]
                : (string[])[]];
        var draining = strata.FindAll(stratum =>
            stratum.Soil?.Drains == true
                && ground.Layers[stratum.Index] is { Aquifer: "", HasVerticalPermeabilityMPerDay: false, Bedrock: false });
        if (draining.Count == 0)
        {
            return;
        }

        var zones = Zones(names, draining[0]);
        foreach (var stratum in draining)
        {
            var layer = ground.Layers[stratum.Index];
            layer.Aquifer = zones.LastOrDefault(zone => zone.FromM <= stratum.TopM + (layer.ThicknessM / 2), zones[0]).Name;
        }

        var tied = draining.CountBy(stratum => ground.Layers[stratum.Index].Aquifer).Select(count => $"{count.Value} to '{count.Key}'");
        log.Notes.Note("aquifers_assigned",
            $"layers that drain freely were tied to aquifers: {string.Join(", ", tied)}. To change that, set 'aquifers_from'.");
    }

    private List<(string Name, double FromM)> Zones(List<string> names, Stratum first)
    {
        string setting = settings.Has("aquifer") ? "aquifer" : "aquifers_from";
        double Depth(string written) => Quantity.TryRead(written, Unit.Metre, out double depth, out string problem)
            ? depth
            : throw settings.PlaceOf(setting).Refuse($"A depth in 'aquifers_from' is {Words.Quote(written)}, {problem}");
        List<(string Name, double FromM)> zones =
        [
            .. settings.List("aquifer").Select(name => (name, double.MinValue)),
            .. settings.Pairs("aquifers_from").Select(pair => (pair.Key, Depth(pair.Value))).OrderBy(zone => zone.Item2),
        ];
        if (zones.Find(zone => !names.Contains(zone.Name)).Name is { } unknown)
        {
            throw settings.PlaceOf(setting)
                .Refuse($"The ground has no aquifer {Words.Quote(unknown)}; {Spelling.Suggest(unknown, names)}.");
        }

        return zones.Count > 0 ? zones : names switch
        {
            [var only] => [(only, 0)],
            [] => throw first.Place.Refuse(
                "The layer drains freely, but the ground has no water. Give it 'aquifers' or 'water_table_depth_m'."),
            _ => throw first.Place.Refuse(
                $"The layer drains freely, and may follow any of {Words.Few(names)}. Set the depth from which each acts, as in "
                + $"'aquifers_from: {{{names[0]}: 0, {names[1]}: 50}}'."),
        };
    }

    private void Report(List<Stratum> strata, TypicalValues values, string mode, int variables)
    {
        var soils = strata.Where(stratum => stratum.Soil is not null).CountBy(stratum => stratum.Soil!.Name)
            .Select(count => $"{count.Value} {count.Key}");
        log.Notes.Account.Add("soils", string.Join(", ", soils));
        log.Notes.Account.Add("parameters",
            $"typical values in {Words.Count(values.Layers, "layer")}; {Words.Count(variables, "range")} added as uncertain inputs");
        string spread = mode is "worst" or "best" ? $"All are at the {mode} end of their usual ranges."
            : variables == 0 ? "They are taken as certain."
            : $"Within those layers {Words.Count(variables, "value")} may vary over the usual ranges, beds of one soil together.";
        log.Notes.Warn(
            "typical_parameters",
            $"{values.Layers} of {Words.Count(strata.Count, "layer")} have typical parameters, chosen from their descriptions and not "
            + $"measured at this site. {spread} The result serves for screening; test the soil before design.")
            .With("layers", values.Layers).With("variables", variables);
        foreach (var stratum in strata.Where(stratum => stratum.Tests.Count > 0))
        {
            log.Notes.Note(
                "oedometer_used",
                $"'{ground.Layers[stratum.Index].Name}' takes its void ratio, slopes and permeability from the tests at "
                + $"{Words.Few(stratum.Tests.Select(test => Figure.Exact(test.DepthM)))} m, "
                + "where they give them. Cc is the steepest slope measured, which is too low if a test stopped short of virgin "
                + "compression.");
        }
    }
}
