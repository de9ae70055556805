using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations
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
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "Retried",
                table: "Violations",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "ToCancel",
                table: "Seals",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "SerialKey",
                table: "Runs",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Serials",
                table: "Openings",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CountsJson",
                table: "Closings",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Certificates",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    LotId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Number = table.Column<int>(type: "INTEGER", nullable: false),
                    Customer = table.Column<string>(type: "TEXT", nullable: false),
                    Order = table.Column<string>(type: "TEXT", nullable: false),
                    By = table.Column<string>(type: "TEXT", nullable: false),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false)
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
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    RunId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Kind = table.Column<string>(type: "TEXT", nullable: false),
                    By = table.Column<string>(type: "TEXT", nullable: false),
                    Reason = table.Column<string>(type: "TEXT", nullable: false),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false),
                    Until = table.Column<DateTime>(type: "TEXT", nullable: true)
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
                    RunId = table.Column<Guid>(type: "TEXT", nullable: false),
                    FailsMajor = table.Column<bool>(type: "INTEGER", nullable: false),
                    FailsMinor = table.Column<bool>(type: "INTEGER", nullable: false),
                    Json = table.Column<string>(type: "TEXT", nullable: false)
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
                    SerialKey = table.Column<string>(type: "TEXT", nullable: false),
                    Simulated = table.Column<bool>(type: "INTEGER", nullable: false),
                    Json = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_LineModules", x => new { x.SerialKey, x.Simulated });
                });

            migrationBuilder.CreateTable(
                name: "LotActions",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    LotId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Position = table.Column<int>(type: "INTEGER", nullable: false),
                    Kind = table.Column<string>(type: "TEXT", nullable: false),
                    Serial = table.Column<string>(type: "TEXT", nullable: true),
                    Drawn = table.Column<string>(type: "TEXT", nullable: true),
                    By = table.Column<string>(type: "TEXT", nullable: false),
                    Reason = table.Column<string>(type: "TEXT", nullable: false),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false)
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
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    Position = table.Column<int>(type: "INTEGER", nullable: false),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Listed = table.Column<bool>(type: "INTEGER", nullable: false),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false)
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

            // The store gives its connection this function, which is Serials.KeyOf.
            migrationBuilder.Sql("UPDATE Runs SET SerialKey = serial_key(Serial)");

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
                        WHERE NOT v."Doubtful" AND v."Severity" = '{severity}' AND v."Defects" <> '[]');
                    """);
            }

            // Each station reads the centre's queue again, to learn of the modules that have shown faults elsewhere.
            migrationBuilder.Sql("""UPDATE "Links" SET "Received" = 0;""");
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
