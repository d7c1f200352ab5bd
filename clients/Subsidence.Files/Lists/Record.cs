using System.Globalization;
using Subsidence.Files.Documents;

namespace Subsidence.Files.Lists;

/// <summary>One entry of a list as read from a file: its fields by path, in the fields' own units, ready to become a node.</summary>
internal sealed class Record(Place place)
{
    private readonly OrderedDictionary<string, Scalar> _values = [];

    public Place Place { get; } = place;

    public bool IsEmpty => _values.Count == 0;

    /// <summary>Whether the field, or any field within it, is given.</summary>
    public bool Has(string path) =>
        _values.ContainsKey(path) || _values.Keys.Any(key => key.StartsWith(path + ".", StringComparison.Ordinal));

    public string? Text(string path) => _values.GetValueOrDefault(path)?.Text;

    public double? Number(string path) => Text(path) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <param name="source">Where the value stands, if not on the entry's own line.</param>
    public void Set(string path, string text, Place? source = null) => _values[path] = new Scalar(source ?? Place, text, quoted: true);

    public void Set(string path, double number, Place? source = null) =>
        Set(path, number.ToString("R", CultureInfo.InvariantCulture), source);

    public void Remove(string path) => _values.Remove(path);

    public Mapping ToNode() => Nest(_values.Select(entry => (entry.Key, entry.Value)));

    private Mapping Nest(IEnumerable<(string Path, Scalar Value)> values) => new(
        Place,
        [
            .. values.GroupBy(value => value.Path.Split('.')[0]).Select(field => field.First().Path == field.Key
                ? new Entry(field.Key, field.First().Value.Place, field.First().Value)
                : new Entry(field.Key, Place, Nest(field.Select(value => (value.Path[(field.Key.Length + 1)..], value.Value))))),
        ]);
}
