using Subsidence.Core.Inputs;
using Subsidence.Files.Documents;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Binding;

/// <summary>The settings beside one <c>file:</c>, checked against those that apply there.</summary>
internal sealed class Settings
{
    private readonly Dictionary<string, Entry> _given = [];

    public Settings(Mapping map, IReadOnlyList<FileSetting> known)
    {
        List<FileFault> faults = [];
        foreach (var entry in map.Entries)
        {
            var setting = known.FirstOrDefault(candidate => candidate.Name == entry.Key);
            string? problem = setting is null ? $"is not a setting here; {Spelling.Suggest(entry.Key, known.Select(other => other.Name))}"
                : !_given.TryAdd(entry.Key, entry) ? "is given twice"
                : Problem(setting, entry.Value);
            if (problem is not null)
            {
                faults.Add(new FileFault(entry.Place.File, entry.Place.Line, "", $"{Words.Quote(entry.Key)} {problem}."));
            }
        }

        File = faults.Count == 0 ? PlaceOf("file").Beside(Text("file")!) : throw new StudyFileException(faults);
    }

    /// <summary>The path of the data file.</summary>
    public string File { get; }

    public bool Has(string name) => _given.ContainsKey(name);

    /// <summary>Where the setting stands, or failing that where the file is named.</summary>
    public Place PlaceOf(string name) => (_given.GetValueOrDefault(name) ?? _given["file"]).Place;

    public Scalar? Scalar(string name) => _given.GetValueOrDefault(name)?.Value as Scalar;

    public string? Text(string name) => Scalar(name)?.Text;

    public string? Choice(string name) => Text(name)?.Trim().ToLowerInvariant();

    public bool? Truth(string name) => Text(name) is { } text ? ScalarBinder.Truth(text) : null;

    public IReadOnlyList<string> List(string name) => _given.GetValueOrDefault(name)?.Value switch
    {
        Sequence list => [.. list.Items.Cast<Scalar>().Select(item => item.Text)],
        Scalar one => [one.Text],
        _ => [],
    };

    public IReadOnlyList<(string Key, string Value)> Pairs(string name) =>
        _given.GetValueOrDefault(name)?.Value is Mapping map
            ? [.. map.Entries.Select(entry => (entry.Key, ((Scalar)entry.Value).Text))]
            : [];

    public double? Number(string name, Unit? unit = null) =>
        Text(name) is not { } text ? null
        : Quantity.TryRead(text, unit, out double value, out string problem) ? value
        : throw Refuse(name, problem);

    public int? Whole(string name) =>
        Number(name) is not double value ? null
        : double.IsInteger(value) && value is >= 0 and <= int.MaxValue ? (int)value
        : throw Refuse(name, "but must be a whole number, 0 or more.");

    public Unit? UnitLike(string name, Unit kind, string examples) =>
        Text(name) is not { } text ? null
        : Unit.Parse(text) is { } unit && unit.Measures(kind) ? unit
        : throw Refuse(name, $"but must be a unit such as {examples}.");

    /// <param name="problem">Reads on from "'unit' is 'x', ".</param>
    public StudyFileException Refuse(string name, string problem) =>
        PlaceOf(name).Refuse($"'{name}' is {_given[name].Value.Shown}, {problem}");

    private static string? Problem(FileSetting setting, Node value) => (setting.Kind, value) switch
    {
        (_, Scalar { Text: "" }) => "has no value",
        (SettingKind.Pairs, Mapping map) when map.Entries.All(entry => entry.Value is Scalar) => null,
        (SettingKind.Pairs, _) => $"is {value.Shown}, but must be pairs such as {{name: value}}",
        (SettingKind.List, Sequence list) when list.Items.All(item => item is Scalar) => null,
        (_, not Documents.Scalar) => $"is {value.Shown}, but must be a single value",
        (SettingKind.Truth, Scalar truth) when ScalarBinder.Truth(truth.Text) is null => $"is {value.Shown}, but must be true or false",
        (_, Scalar choice) when setting.Choices?.Contains(choice.Text.Trim(), StringComparer.OrdinalIgnoreCase) == false =>
            $"is {value.Shown}, but must be one of {string.Join(", ", setting.Choices)}",
        _ => null,
    };
}
