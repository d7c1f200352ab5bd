using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Files.Binding;
using Subsidence.Files.Lists;
using Subsidence.Files.Text;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Boreholes;

/// <summary>Turns a log's depths into the thicknesses of layers that follow one another.</summary>
internal static class Strata
{
    public const string Top = "top_m", Base = "base_m", Hole = "hole";

    private const string Depth = "depth_m", Thickness = "thickness_m";

    // Logs are rounded to a centimetre or a tenth of a foot; a short gap is a length of core not recovered.
    private const double RoundingM = 0.035, ShortGapM = 0.5;

    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["name"] = "layer layer_name stratum unit لایه نام",
        [Thickness] = "thick layer_thickness ضخامت",
        ["description"] = "soil soil_type soil_description lithology litho material geology uscs strata type شرح جنس خاک نوع_خاک جنس_خاک",
        ["unit_weight_kn_per_m3"] = "gamma γ bulk_unit_weight density bulk_density",
        ["saturated_unit_weight_kn_per_m3"] = "gamma_sat γsat saturated_density",
        ["vertical_permeability_m_per_day"] = "kv vertical_conductivity",
        ["compression.void_ratio"] = "e0 eo initial_void_ratio",
        ["compression.compression_index"] = "cc",
        ["compression.recompression_index"] = "cr cs swelling_index",
        ["compression.overconsolidation_ratio"] = "ocr",
        ["compression.preoverburden_kpa"] = "pop",
        ["skeletal_storage.elastic_per_m"] = "sske",
        ["skeletal_storage.inelastic_per_m"] = "sskv",
        ["spt_blow_count"] = "spt spt_n n_spt n_value",
    };

    /// <summary>A layer's fields, and the columns that only a log has.</summary>
    public static IReadOnlyList<Slot> Slots { get; } =
    [
        .. Slot.Within(Layer.Descriptor).Select(slot => slot with { Aliases = Aliases.GetValueOrDefault(slot.Path, "") }),
        new(Top, FieldType.Double, Unit.Metre, Aliases: "from depth_from from_depth top_depth depth_top depth_to_top از از_عمق"),
        new(Base, FieldType.Double, Unit.Metre,
            Aliases: "to bottom depth_to to_depth base_depth bottom_depth depth_base depth_bottom depth_to_base تا تا_عمق"),
        new(Depth, FieldType.Double, Unit.Metre, Aliases: "interval depth_interval depth_range depths عمق"),
        new(Hole, FieldType.String, null, Aliases: "borehole hole_id borehole_id bh loca_id گمانه"),
    ];

    /// <summary>Sorts the strata, gives each its thickness, and drops the columns that a layer does not have.</summary>
    /// <param name="startM">The depth reached by the layers written before the file.</param>
    public static void Stack(BoreholeLog log, double startM, Settings settings)
    {
        var strata = log.Strata;
        ReadLoneDepth(log);
        if (strata.Exists(stratum => stratum.Has(Top) || stratum.Has(Base)))
        {
            if (strata.TrueForAll(stratum => stratum.Has(Top)))
            {
                List<Record> sorted = [.. strata.OrderBy(stratum => stratum.Number(Top)).ThenBy(stratum => stratum.Number(Base))];
                strata.Clear();
                strata.AddRange(sorted);
            }

            Join(log, Spans(strata, startM), startM, settings.Choice("gaps") == "fill");
        }

        foreach (string column in (string[])[Top, Base, Depth, Hole])
        {
            strata.ForEach(stratum => stratum.Remove(column));
        }
    }

    // One column of depths holds tops if it starts at the surface, else bases.
    private static void ReadLoneDepth(BoreholeLog log)
    {
        var strata = log.Strata;
        if (strata.Find(stratum => stratum.Has(Depth)) is { } first)
        {
            string meaning = strata.Exists(stratum => stratum.Has(Base)) || (first.Number(Depth) == 0 && !first.Has(Top)) ? Top : Base;
            log.Notes.Note(
                "depth_column",
                $"the column of depths was read as the {(meaning == Top ? "top" : "base")} of each layer. To say otherwise, head it 'top' "
                + "or 'base'.");
            strata.FindAll(stratum => stratum.Has(Depth)).ForEach(stratum => stratum.Set(meaning, stratum.Number(Depth)!.Value));
        }
    }

    private static List<(Record Stratum, double Top, double Base)> Spans(List<Record> strata, double startM)
    {
        List<(Record, double, double)> spans = [];
        double reached = startM;
        foreach (var (index, stratum) in strata.Index())
        {
            double top = stratum.Number(Top) ?? reached;
            double? thickness = stratum.Number(Thickness);
            bool isRock = index == strata.Count - 1 && (stratum.Has("bedrock") || SoilWords.IsBedrock(stratum.Text("description") ?? ""));
            reached = stratum.Number(Base) ?? (top + thickness) ?? strata.ElementAtOrDefault(index + 1)?.Number(Top)
                ?? (isRock
                    ? top + 1
                    : throw stratum.Place.Refuse("The layer has no base or thickness. Give one, so that the log has an end."));
            string span = $"The layer runs from {Figure.Exact(top)} to {Figure.Exact(reached)} m";
            if (reached < top || top < 0)
            {
                throw stratum.Place.Refuse($"{span}. Give depths below the ground, not elevations, with the top above the base.");
            }

            if (thickness is double given && Math.Abs(reached - top - given) > RoundingM)
            {
                throw stratum.Place.Refuse($"{span} but is {Figure.Exact(given)} m thick. Correct one of them.");
            }

            spans.Add((stratum, top, reached));
        }

        return spans;
    }

    private static void Join(BoreholeLog log, List<(Record Stratum, double Top, double Base)> spans, double startM, bool fillGaps)
    {
        List<int> marks = [.. spans.Where(span => span.Base == span.Top).Select(span => span.Stratum.Place.Line)];
        spans.RemoveAll(span => span.Base == span.Top);
        List<string> gaps = [];
        double reached = startM;
        log.Strata.Clear();
        foreach (var (index, (stratum, top, bottom)) in spans.Index())
        {
            double above = index == 0 ? startM : spans[index - 1].Base;
            string between = $"from {Figure.Exact(Math.Min(above, top))} to {Figure.Exact(Math.Max(above, top))} m";
            if (top < above - RoundingM)
            {
                throw stratum.Place.Refuse(
                    $"The layer overlaps the one above it, {between}. Correct the depths; if the file holds several boreholes, set 'hole' "
                    + "or 'where'.");
            }

            if (top > above + RoundingM)
            {
                gaps.Add(fillGaps || top - above <= ShortGapM ? between
                    : throw stratum.Place.Refuse($"The log has no layer {between}. Add one, or set 'gaps: fill' to extend its neighbour."));
            }

            double end = index + 1 < spans.Count ? spans[index + 1].Top : bottom;
            stratum.Set(Thickness, Math.Round(end - reached, 9));
            log.Strata.Add(stratum);
            reached = end;
        }

        if (gaps.Count > 0)
        {
            log.Notes.Warn("log_gaps_filled", $"the log has no layer {Words.Few(gaps)}; its neighbour was extended.");
        }

        if (marks.Count > 0)
        {
            log.Notes.Note("rows_skipped", $"strata of no thickness were skipped (line {Words.Few(marks)}).")
                .With("rows_skipped", marks.Count);
        }
    }
}
