using Subsidence.Core.Explanations;
using Subsidence.Files.Text;
using Subsidence.V1;

namespace Subsidence.Files.Documents;

/// <summary>Loads a study and the shared parts that it includes as one tree.</summary>
internal sealed class Document(Explanation explanation, List<SourceFile> files)
{
    public const int DeepestNesting = 40;

    private const int LargestFile = 8 << 20;
    private const int MostNodes = 1_000_000;
    private const int MostIncludes = 200;

    private readonly List<string> _open = [];
    private int _includes;
    private long _nodes;

    /// <param name="files">Gains each file that is read.</param>
    public static Node Load(string path, Explanation explanation, List<SourceFile> files) =>
        new Document(explanation, files).Load(path, Path.GetFileName(path), new Place(path, 0));

    /// <summary>Refuses a node that aliases or includes have blown up.</summary>
    public static Node Bounded(Node node) =>
        node.Size > MostNodes ? throw TooLarge(node.Place)
        : node.Depth > DeepestNesting ? throw TooDeep(node.Place)
        : node;

    public static void CheckCount(long nodes, Place place)
    {
        if (nodes > MostNodes)
        {
            throw TooLarge(place);
        }
    }

    public static StudyFileException TooDeep(Place place) => place.Refuse($"The study is nested more than {DeepestNesting} levels deep.");

    private static StudyFileException TooLarge(Place place) =>
        place.Refuse(
            $"The study holds more than {MostNodes} values once its aliases and includes are spelled out. Put long lists in tables.");

    private Node Load(string path, string written, Place namedAt)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".XLSX" or ".XLS" or ".AGS")
        {
            throw namedAt.Refuse(
                "A table or a borehole file is not a study. Name it within a YAML study, as in 'water_depth: {file: heads.csv}'.");
        }

        string text = ReadText(path, written, namedAt);
        string fullPath = Path.GetFullPath(path);
        if (_open.Contains(fullPath))
        {
            throw namedAt.Refuse(
                $"The includes go round in a cycle: {string.Join(" includes ", _open.Append(fullPath).Select(Path.GetFileName))}.");
        }

        if (++_includes > MostIncludes || _open.Count > DeepestNesting)
        {
            throw namedAt.Refuse($"The study includes more than {MostIncludes} files, or more than {DeepestNesting} within one another.");
        }

        var root = JsonSyntax.Suits(path, text) ? JsonSyntax.Parse(text, path) : YamlSyntax.Parse(text, path);
        CheckCount(_nodes += root.Size, namedAt);
        _open.Add(fullPath);
        root = Expand(root);
        _open.RemoveAt(_open.Count - 1);
        return root;
    }

    private string ReadText(string path, string written, Place namedAt)
    {
        byte[] bytes = InputFile.Read(path, LargestFile, namedAt);
        string role = files.Count == 0 ? "the study" : "included in the study";
        files.Add(new SourceFile { Name = InputFile.PublicName(written), Sha256 = InputFile.Sha256(bytes), UnderstoodAs = role });
        var file = TextFile.Decode(bytes, path, null, settable: false);
        if (file.Guess is not null)
        {
            explanation.Warn(
                "encoding_guessed",
                $"{Path.GetFileName(path)}: the file is not UTF-8, and was read as {file.Guess}. If names look wrong, save it as UTF-8.");
        }

        // Text copied from a web page is indented with no-break spaces.
        return file.Text.Replace('\u00A0', ' ');
    }

    private Node Expand(Node node) => node switch
    {
        Sequence { Depth: > 1 } list => Bounded(new Sequence(list.Place, [.. list.Items.Select(Expand)])),
        Mapping map => Bounded(Expand(map)),
        _ => node,
    };

    private Node Expand(Mapping map)
    {
        List<Node> parts = [.. map.Entries.Where(entry => entry.Key is "include" or "<<").SelectMany(Parts)];
        var own = new Mapping(
            map.Place, [.. map.Entries.Where(entry => entry.Key is not ("include" or "<<"))
                .Select(entry => entry with { Value = Expand(entry.Value) })]);
        if (parts is [Sequence list] && own.Entries.Count == 0)
        {
            return list;
        }

        if (parts.Find(part => part is not Mapping) is { } odd)
        {
            throw odd.Place.Refuse($"This is {odd.Shown}, but {map.Place} takes fields from it.");
        }

        // YAML's merge key replaces a field whole; an include is merged at every level.
        bool deep = map["<<"] is null;
        return parts.Append(own).Aggregate((under, over) => Merge((Mapping)under, (Mapping)over, deep));
    }

    private IEnumerable<Node> Parts(Entry entry)
    {
        var items = entry.Value is Sequence list ? list.Items : [entry.Value];
        return entry.Key == "<<"
            ? items.Reverse().Select(Expand)
            : items.Select(item => item is Scalar { IsNull: false } name
                ? Load(name.Place.Beside(name.Text), name.Text, name.Place)
                : throw entry.Place.Refuse("'include' takes the name of a file, or a list of names."));
    }

    private static Mapping Merge(Mapping under, Mapping over, bool deep)
    {
        var below = under.Entries.ToLookup(entry => entry.Key);
        var overridden = over.Entries.Select(entry => entry.Key).ToHashSet();
        var merged = over.Entries.Select(entry =>
            deep && entry.Value is Mapping upper && below[entry.Key].FirstOrDefault()?.Value is Mapping lower
                && !NamesAnotherSource(lower, upper)
                ? entry with { Value = Merge(lower, upper, deep) }
                : entry);
        return new Mapping(over.Place, [.. under.Entries.Where(entry => !overridden.Contains(entry.Key)), .. merged]);
    }

    // The unit and sign of one data file must never carry over to another.
    private static bool NamesAnotherSource(Mapping lower, Mapping upper) =>
        upper["file"] is not null && (lower["file"] ?? lower["years"]) is not null;
}
