using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Documents;
using Subsidence.Files.Lists;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.V1;

namespace Subsidence.Files.Boreholes;

/// <summary>Reads a ground's layers from a table or an AGS file.</summary>
internal static class LayerFile
{
    private const int MostStrata = 20_000;

    public static IEnumerable<Node> Read(Mapping written, Ground ground, string path, Reading reading)
    {
        var settings = new Settings(written, FileSetting.OfLayers);
        var log = Open(settings, path, reading);
        if (log.Strata.Count > MostStrata)
        {
            throw new Place(settings.File, 0).Refuse($"The log has {log.Strata.Count} strata, which is far more than a column can have.");
        }

        double top = ground.Layers.Sum(layer => layer.ThicknessM);
        Strata.Stack(log, top, settings);
        List<Stratum> strata = [];
        foreach (var record in log.Strata)
        {
            strata.Add(Describe(record, ground.Layers.Count + strata.Count, top, log, settings, strata.LastOrDefault()?.Soil));

            // What the typical soil will fill in is not missing, should another fault stop the reading first.
            if (strata[^1].Soil is not null)
            {
                reading.Excuse(FieldPath.Element(path, record.Text("name")!, strata[^1].Index) + ".compression");
            }

            double bottom = top + (record.Number("thickness_m") ?? 0);
            string described = record.Text("description") is { } words ? $", from {Words.Quote(words)}" : "";
            log.Notes.Account.Add("layer", $"{Figure.Rounded(top, 5)} to {Figure.Rounded(bottom, 5)} m: {record.Text("name")}{described}");
            top = bottom;
        }

        log.Notes.Account.Add("layers", $"{strata.Count}, down to {Figure.Rounded(top, 5)} m");
        reading.Afterwards.Add(() => reading.Attempt(path, () => new LogCompletion(ground, log, settings, reading).Complete(strata)));
        return log.Strata.Select(record => record.ToNode());
    }

    private static BoreholeLog Open(Settings settings, string path, Reading reading)
    {
        byte[] bytes = InputFile.Read(settings.File, Grid.LargestFile, settings.PlaceOf("file"));
        if (!Workbook.IsOne(bytes) && GridCache.Decode(bytes, settings) is var text && AgsFile.IsOne(text.Text))
        {
            var agsNotes = reading.Open(settings, path);
            agsNotes.Account.Sha256 = InputFile.Sha256(bytes);
            return AgsLog.Read(text, settings, agsNotes);
        }

        if (settings.File.EndsWith(".ags", StringComparison.OrdinalIgnoreCase))
        {
            throw new Place(settings.File, 1)
                .Refuse("This is not AGS4 or AGS3: it does not start with a line such as \"GROUP\",\"PROJ\" or \"**PROJ\".");
        }

        var (records, notes) = RecordTable.Read(settings, Strata.Slots, path, reading);
        return new BoreholeLog(OfOneHole(records, settings), notes);
    }

    private static List<Record> OfOneHole(List<Record> records, Settings settings)
    {
        // A merged cell names the hole on its first row only.
        string hole = "";
        var holes = records.ToLookup(record => hole = record.Text(Strata.Hole) ?? hole, StringComparer.OrdinalIgnoreCase);
        string names = Words.Few(holes.Select(group => Words.Quote(group.Key)), 30);
        return settings.Text("hole") is not { } wanted
            ? holes.Count == 1
                ? records
                : throw settings.PlaceOf("hole").Refuse($"{settings.File} has {holes.Count} holes: {names}. Set 'hole' to one of them.")
            : holes.Contains(wanted) ? [.. holes[wanted]] : throw settings.Refuse("hole", $"but the holes of {settings.File} are {names}.");
    }

    private static Stratum Describe(Record record, int index, double top, BoreholeLog log, Settings settings, TypicalSoil? above)
    {
        double bottom = top + (record.Number("thickness_m") ?? 0);
        bool Holds(double depth) => depth >= top - 1e-9 && depth < bottom - 1e-9;
        List<double> blows = [.. log.Penetrations.Where(test => Holds(test.DepthM)).Select(test => test.Blows)];
        if (blows.Count > 0)
        {
            record.Set("spt_blow_count", Math.Round(blows.Average(), 1));
        }

        string words = Words.Shorten(record.Text("description") ?? record.Text("name") ?? "", 2000);
        string? stated = settings.Pairs("soils").Where(pair => Words.Key(words).Contains(Words.Key(pair.Key), StringComparison.Ordinal))
            .Select(pair => pair.Value).FirstOrDefault();
        var soil = stated is null ? SoilWords.Classify(words, record.Number("spt_blow_count"))
            : TypicalSoil.All.FirstOrDefault(known => Words.Key(known.Name) == Words.Key(stated))
                ?? throw settings.PlaceOf("soils").Refuse(
                    $"{Words.Quote(stated)} in 'soils' must be one of {string.Join(", ", TypicalSoil.All.Select(known => known.Name))}.");

        if (soil is null && above is not null && SoilWords.IsUnseen(words))
        {
            soil = above;
            log.Notes.Warn(
                "soil_not_seen",
                $"{Words.Quote(words)} on line {record.Place.Line} is taken as {soil.Name}, like the layer above. To change that, set "
                + "'soils'.");
        }

        // A bare number as a name would be taken for an index in paths.
        if (record.Text("name") is not { } name || name.All(char.IsDigit))
        {
            record.Set("name", $"{soil?.Name ?? "layer"} {record.Text("name") ?? $"{index + 1}"}");
        }

        return new Stratum(index, record.Place, top, soil, [.. log.Oedometers.Where(test => Holds(test.DepthM))]);
    }
}

/// <summary>What is known of a layer beyond its fields.</summary>
/// <param name="Index">Its place among the ground's layers.</param>
/// <param name="Soil">Null where its words name no known soil.</param>
internal sealed record Stratum(int Index, Place Place, double TopM, TypicalSoil? Soil, IReadOnlyList<Oedometer> Tests);
