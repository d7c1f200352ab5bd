namespace Subsidence.Files;

/// <summary>One thing wrong with a study, and where to mend it.</summary>
/// <param name="Line">From 1; a workbook's row. 0 where the fault concerns the whole file.</param>
/// <param name="Path">The field, such as <c>ground.layers[clay].thickness_m</c>; empty where the fault concerns no one field.</param>
/// <param name="Description">Reads on from the path.</param>
public sealed record FileFault(string File, int Line, string Path, string Description)
{
    public override string ToString() => $"{new Place(File, Line)}: {(Path.Length > 0 ? Path + " " : "")}{Description}";
}
