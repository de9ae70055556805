using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations.Central
{
    /// <inheritdoc />
    public partial class Statuses : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "AfterClosing",
                table: "Voids",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "Retried",
                table: "Violations",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "ToCancel",
                table: "Seals",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "SerialKey",
                table: "Runs",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string[]>(
                name: "Serials",
                table: "Openings",
                type: "text[]",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CountsJson",
                table: "Closings",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Certificates",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    LotId = table.Column<Guid>(type: "uuid", nullable: false),
                    Number = table.Column<int>(type: "integer", nullable: false),
                    Customer = table.Column<string>(type: "text", nullable: false),
                    Order = table.Column<string>(type: "text", nullable: false),
                    By = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Certificates", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Certificates_Lots_LotId",
                        column: x => x.LotId,
                        principalTable: "Lots",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "FaultDecisions",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    RunId = table.Column<Guid>(type: "uuid", nullable: false),
                    Kind = table.Column<string>(type: "text", nullable: false),
                    By = table.Column<string>(type: "text", nullable: false),
                    Reason = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Until = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_FaultDecisions", x => x.Id);
                    table.ForeignKey(
                        name: "FK_FaultDecisions_Runs_RunId",
                        column: x => x.RunId,
                        principalTable: "Runs",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "Findings",
                columns: table => new
                {
                    RunId = table.Column<Guid>(type: "uuid", nullable: false),
                    FailsMajor = table.Column<bool>(type: "boolean", nullable: false),
                    FailsMinor = table.Column<bool>(type: "boolean", nullable: false),
                    Json = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Findings", x => x.RunId);
                    table.ForeignKey(
                        name: "FK_Findings_Runs_RunId",
                        column: x => x.RunId,
                        principalTable: "Runs",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "LineModules",
                columns: table => new
                {
                    SerialKey = table.Column<string>(type: "text", nullable: false),
                    Simulated = table.Column<bool>(type: "boolean", nullable: false),
                    Json = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_LineModules", x => new { x.SerialKey, x.Simulated });
                });

            migrationBuilder.CreateTable(
                name: "LotActions",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    LotId = table.Column<Guid>(type: "uuid", nullable: false),
                    Position = table.Column<int>(type: "integer", nullable: false),
                    Kind = table.Column<string>(type: "text", nullable: false),
                    Serial = table.Column<string>(type: "text", nullable: true),
                    Drawn = table.Column<string>(type: "text", nullable: true),
                    By = table.Column<string>(type: "text", nullable: false),
                    Reason = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_LotActions", x => x.Id);
                    table.ForeignKey(
                        name: "FK_LotActions_Lots_LotId",
                        column: x => x.LotId,
                        principalTable: "Lots",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "Suppliers",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Position = table.Column<int>(type: "integer", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Listed = table.Column<bool>(type: "boolean", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Suppliers", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_SerialKey",
                table: "Runs",
                column: "SerialKey");

            migrationBuilder.CreateIndex(
                name: "IX_Certificates_LotId",
                table: "Certificates",
                column: "LotId");

            migrationBuilder.CreateIndex(
                name: "IX_FaultDecisions_RunId",
                table: "FaultDecisions",
                column: "RunId");

            migrationBuilder.CreateIndex(
                name: "IX_LotActions_LotId",
                table: "LotActions",
                column: "LotId");

            // As Serials.KeyOf: 65281 to 65374 are the full-width forms of ASCII 33 to 126.
            migrationBuilder.Sql("""
                UPDATE "Runs" SET "SerialKey" = upper(btrim(translate(
                    "Serial",
                    (SELECT string_agg(chr(code + 65248), '' ORDER BY code) FROM generate_series(33, 126) code) || chr(8722) || chr(12288) || chr(160),
                    (SELECT string_agg(chr(code), '' ORDER BY code) FROM generate_series(33, 126) code) || '-  ')));
                """);

            // Release 0.1 marked the faults of failed runs only. A value from an attempt that ended in error proves nothing.
            foreach (var (column, severity) in new[] { ("FailsMajor", "major"), ("FailsMinor", "minor") })
            {
                migrationBuilder.Sql($"""
                    UPDATE "Outcomes" SET "{column}" = true
                    WHERE "Verdict" <> 'fail' AND "RunId" IN (
                        SELECT m."RunId" FROM "Measurements" m
                        JOIN "Attempts" a ON a."RunId" = m."RunId" AND a."Position" = m."Attempt"
                        WHERE m."Verdict" = 'fail' AND m."Severity" = '{severity}' AND a."Verdict" <> 'error'
                        UNION
                        SELECT v."RunId" FROM "Violations" v
                        WHERE NOT v."Doubtful" AND v."Severity" = '{severity}' AND cardinality(v."Defects") > 0);
                    """);
            }
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Certificates");

            migrationBuilder.DropTable(
                name: "FaultDecisions");

            migrationBuilder.DropTable(
                name: "Findings");

            migrationBuilder.DropTable(
                name: "LineModules");

            migrationBuilder.DropTable(
                name: "LotActions");

            migrationBuilder.DropTable(
                name: "Suppliers");

            migrationBuilder.DropIndex(
                name: "IX_Runs_SerialKey",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "AfterClosing",
                table: "Voids");

            migrationBuilder.DropColumn(
                name: "Retried",
                table: "Violations");

            migrationBuilder.DropColumn(
                name: "ToCancel",
                table: "Seals");

            migrationBuilder.DropColumn(
                name: "SerialKey",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Serials",
                table: "Openings");

            migrationBuilder.DropColumn(
                name: "CountsJson",
                table: "Closings");
        }
    }
}
