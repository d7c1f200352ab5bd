namespace Subsidence.Files.Binding;

/// <summary>What a setting holds.</summary>
internal enum SettingKind
{
    Text,
    Truth,
    List,
    Pairs,
}

/// <summary>One setting beside <c>file:</c>. The reader and the JSON Schema both go by these.</summary>
/// <param name="Choices">The only values allowed, if there is such a list.</param>
internal sealed record FileSetting(string Name, string Description, SettingKind Kind = SettingKind.Text, string[]? Choices = null)
{
    public static FileSetting[] OfTables { get; } =
    [
        new("file", "The data file, relative to the file that names it."),
        new("sheet", "A workbook's sheet, by name or by number from 1. Default: the only one with data."),
        new("encoding", "Such as utf-8, utf-16, windows-1252 or windows-1256. Default: found from the file."),
        new("separator", "comma, semicolon, tab, space, or any one character. Default: found from the file."),
        new("decimal", "The decimal sign. Default: found from the numbers.", Choices: ["point", "comma"]),
        new("header_row", "The line of the headings, from 1; 0 if there are none. Default: found from the file."),
        new("last_row", "The last line to read. Default: the last with data."),
        new("skip_rows", "Lines to leave out, from 1.", SettingKind.List),
        new("missing", "More marks for a missing value, such as dry or -99.", SettingKind.List),
        new("where", "Read only the rows with these values, such as {well: P-12}.", SettingKind.Pairs),
        new("date_order", "The order of day, month and year. Default: found from the whole column.", Choices: ["dmy", "mdy", "ymd"]),
        new("calendar", "Default: found from the years.", Choices: ["gregorian", "jalali", "buddhist"]),
        new("earliest_year", "Two-digit years fall in the hundred years from this one. Default: the record ends in 1950 to 2049."),
        new("year_starts", "The month, 1 to 12, in which a water year such as 2001-02 starts. Default: October, or Mehr."),
    ];

    public static FileSetting[] OfSeries { get; } =
    [
        .. OfTables,
        new("time", "The column of times, by heading or by number from 1; or [year, month, day] columns. Default: the evident one.",
            SettingKind.List),
        new("value", "The column of values, by heading or by number from 1. Default: the only other column of numbers."),
        new("time_format", "What numbers in the time column are. Default: the evident one.",
            Choices: ["years", "serial", "serial_1904", "digits"]),
        new("origin", "The date or year from which the time column counts."),
        new("time_unit", "What the time column counts, such as days or minutes. Default: from the heading, else days with an origin."),
        new("from", "Leave out readings before this date or year."),
        new("to", "Leave out readings after this date or year."),
        new("repeats", "What to keep of a time that has different values. Default: the mean, if they are few.",
            Choices: ["mean", "first", "last"]),
        new("one_station", "The rows are one record, though they look like those of several wells or benchmarks.", SettingKind.Truth),
        new("outliers", "What to do with readings far from their neighbours. Default: keep them, with a warning.",
            Choices: ["keep", "drop"]),
        new("unit", "The unit of the values, such as mm or ft. Default: from the heading, else m with a warning."),
        new("positive", "Which way the file's values grow: down for depth and subsidence, up for heads and heights.",
            Choices: ["down", "up"]),
        new("ground_level_m", "For heads given as elevations: the ground's elevation on the same datum; 0 if they count from the ground."),
        new("initial_depth_m", "For drawdowns: the depth to water from which they count."),
        new("incremental", "Each value is the movement since the row before. Default: cumulative.", SettingKind.Truth),
        new("incidence_deg", "For radar line-of-sight movement: the angle from the vertical. The movement is taken to be all vertical."),
    ];

    public static FileSetting[] OfLists { get; } =
    [
        .. OfTables,
        new("columns", "The column for each field whose name is not its heading, such as {thickness_m: H}.", SettingKind.Pairs),
        new("units", "The unit of each field whose heading gives none, such as {thickness_m: ft}.", SettingKind.Pairs),
        new("ignore", "Headings of columns to leave out; 'others' leaves out all that are not fields.", SettingKind.List),
    ];

    public static FileSetting[] OfMaps { get; } =
    [
        .. OfTables,
        new("crs", "wgs84, a UTM zone such as 'utm 39N', or either's EPSG code. Default: as the file states, else from the numbers."),
        new("x", "In a table, the column of longitudes or eastings. Default: the evident one."),
        new("y", "In a table, the column of latitudes or northings. Default: the evident one."),
        new("name", "For parcels: the attribute that names each. Default: the evident one."),
        new("columns", "For parcels: the attribute for each field, such as {building.storeys: FLOORS}.", SettingKind.Pairs),
        new("ignore", "For parcels: attributes to leave out, though their names are those of fields.", SettingKind.List),
        new("value", "For points: the column or attribute of values. Default: the only one with numbers."),
        new("band", "For a GeoTIFF: the band, from 1. Default: the only one."),
        new("no_data", "One more number that stands for no value."),
        new("unit", "The unit of the values, such as mm/yr or ft. Default: from the heading."),
        new("positive", "For rates: which way the file's values grow.", Choices: ["down", "up"]),
        new("incidence_deg", "For radar line-of-sight rates: the angle from the vertical. The movement is taken to be all vertical."),
    ];

    public static FileSetting[] OfLayers { get; } =
    [
        .. OfLists,
        new("hole", "The borehole to read, where the file has several."),
        new("gaps", "Whether a layer is extended over a gap in the log of more than 0.5 m. Default: refuse.", Choices: ["fill", "refuse"]),
        new("aquifer", "The aquifer that sands and gravels follow. Default: the only one."),
        new("aquifers_from", "The depth from which sands and gravels follow each aquifer, such as {upper: 0, deep: 60}.",
            SettingKind.Pairs),
        new("soils", "The typical soil for descriptions that hold these words, such as {alluvium: soft clay}.", SettingKind.Pairs),
        new("typical", "What a described layer gets for parameters that it lacks. Default: ranges.",
            Choices: ["ranges", "values", "worst", "best", "none"]),
    ];
}
