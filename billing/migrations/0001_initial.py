import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import common.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("tariffs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Counter",
            fields=[
                ("name", models.CharField(max_length=20, primary_key=True, serialize=False)),
                ("last", models.PositiveBigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="LedgerAccount",
            fields=[
                ("code", models.CharField(max_length=120, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=200)),
            ],
        ),
        migrations.CreateModel(
            name="Letterhead",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("checksum", models.CharField(max_length=64, unique=True)),
                ("name", models.TextField()),
                ("address", models.TextField()),
                ("remit_address", models.TextField()),
                ("contact", models.TextField()),
                ("message", models.TextField()),
                ("terms", models.JSONField()),
                ("logo", models.BinaryField()),
                ("is_demo", models.BooleanField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Invoice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveBigIntegerField(unique=True)),
                ("kind", models.CharField(max_length=20)),
                ("period", common.fields.PeriodField()),
                ("date", models.DateField()),
                ("due_date", models.DateField()),
                ("total", common.fields.MoneyField()),
                ("title", models.TextField()),
                ("recipient", models.TextField()),
                (
                    "mailing_address",
                    models.TextField(help_text="Empty if the bill cannot be delivered."),
                ),
                ("mailing_zip", models.CharField(max_length=10)),
                ("service_address", models.TextField()),
                ("category", models.TextField()),
                ("service_from", models.DateField(null=True)),
                ("service_to", models.DateField(null=True)),
                ("gallons", models.BigIntegerField(null=True)),
                (
                    "facts",
                    models.JSONField(
                        default=list, help_text="What it was priced on, for repricing it."
                    ),
                ),
                ("is_estimated", models.BooleanField(default=False)),
                ("is_final", models.BooleanField(default=False)),
                ("previous_balance", common.fields.MoneyField()),
                (
                    "payments",
                    common.fields.MoneyField(help_text="Received since the previous invoice."),
                ),
                (
                    "adjustments",
                    common.fields.MoneyField(
                        help_text="Anything else posted since the previous invoice."
                    ),
                ),
                ("paid_to_date", common.fields.MoneyField()),
                ("posted_at", models.DateTimeField()),
                (
                    "account",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invoices",
                        to="accounts.account",
                    ),
                ),
                (
                    "posted_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "letterhead",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.letterhead",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="InvoiceLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("description", models.TextField()),
                ("explanation", models.TextField()),
                ("source", models.TextField()),
                ("quantity", common.fields.ExactField()),
                ("rate", common.fields.ExactField()),
                ("amount", common.fields.MoneyField()),
                ("fund", models.CharField(max_length=100)),
                (
                    "invoice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lines",
                        to="billing.invoice",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="MeterUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("meter_number", models.CharField(max_length=30)),
                (
                    "meter_kind",
                    models.CharField(
                        choices=[
                            ("water", "Water meter"),
                            ("sewer", "Sewer meter"),
                            ("deduct", "Deduct meter"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        choices=[
                            ("gallons", "Gallons"),
                            ("kgal", "Thousands of gallons"),
                            ("cubic_feet", "Cubic feet"),
                            ("ccf", "Hundreds of cubic feet"),
                        ],
                        max_length=12,
                    ),
                ),
                ("multiplier", common.fields.ExactField()),
                (
                    "basis",
                    models.CharField(
                        choices=[
                            ("read", "Read"),
                            ("reported", "Reported"),
                            ("estimated", "Estimated"),
                            ("late", "Reported late"),
                            ("covered", "On a later bill"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "period",
                    common.fields.PeriodField(
                        help_text="When the water was used: earlier, if it was reported late."
                    ),
                ),
                ("opening_date", models.DateField(null=True)),
                ("opening", common.fields.ExactField(null=True)),
                ("closing_date", models.DateField(null=True)),
                ("closing", common.fields.ExactField(null=True)),
                ("measured", common.fields.ExactField(help_text="In the meter's unit.")),
                (
                    "already_billed",
                    common.fields.ExactField(
                        help_text="The part of it that earlier bills estimated."
                    ),
                ),
                (
                    "unsettled",
                    common.fields.ExactField(
                        help_text="Estimated since the closing reading, to take off the next."
                    ),
                ),
                (
                    "gallons",
                    common.fields.ExactField(help_text="What this adds to the bill's volume."),
                ),
                ("note", models.TextField()),
                (
                    "invoice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="meter_uses",
                        to="billing.invoice",
                    ),
                ),
                (
                    "meter",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.meter",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Payment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("received_date", models.DateField()),
                ("amount", common.fields.MoneyField()),
                ("method", models.CharField(max_length=20)),
                ("reference", models.CharField(blank=True, max_length=60)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payments",
                        to="accounts.account",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="JournalRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("amount", common.fields.MoneyField()),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="journal",
                        to="accounts.account",
                    ),
                ),
                (
                    "invoice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="journal",
                        to="billing.invoice",
                    ),
                ),
                (
                    "credit",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgeraccount",
                    ),
                ),
                (
                    "debit",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgeraccount",
                    ),
                ),
                (
                    "payment",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="journal",
                        to="billing.payment",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PreviewedBill",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("period", common.fields.PeriodField()),
                ("category", models.TextField()),
                ("gallons", models.BigIntegerField(null=True)),
                ("total", common.fields.MoneyField()),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.account",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("period", common.fields.PeriodField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("preview", "Preview"),
                            ("post", "Posting"),
                            ("print", "Print file"),
                        ],
                        max_length=10,
                    ),
                ),
                ("invoice_date", models.DateField()),
                (
                    "as_previewed",
                    models.BooleanField(
                        default=False,
                        help_text="Post only the bills whose totals staff saw in the preview.",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting to start"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Stopped by an error"),
                            ("replaced", "Finished by a later run"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("requested_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("heard_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("to_do", models.PositiveIntegerField(default=0)),
                ("done", models.PositiveIntegerField(default=0)),
                ("last_account_id", models.BigIntegerField(default=0)),
                ("bills", models.PositiveIntegerField(default=0)),
                ("held", models.PositiveIntegerField(default=0)),
                (
                    "changed",
                    models.PositiveIntegerField(
                        default=0, help_text="Not posted: unlike its preview."
                    ),
                ),
                ("total", common.fields.MoneyField(default=0)),
                ("error", models.TextField(blank=True)),
                ("file", models.FileField(blank=True, upload_to="print")),
                (
                    "requested_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("period", common.fields.PeriodField()),
                (
                    "severity",
                    models.PositiveSmallIntegerField(
                        choices=[(1, "Held"), (2, "Flagged"), (3, "Noted")]
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("missing_reading", "Missing reading"),
                            ("backward_reading", "Backward reading"),
                            ("no_opening_reading", "No opening reading"),
                            ("no_final_reading", "No final reading"),
                            ("no_meter", "No meter"),
                            ("negative_use", "Negative use"),
                            ("cannot_price", "Cannot be priced"),
                            ("high_use", "High use"),
                            ("low_use", "Low use"),
                            ("rollover", "Register rollover"),
                            ("skipped_period", "Earlier period not billed"),
                            ("warning", "Warning"),
                            ("estimated", "Estimated"),
                            ("undeliverable", "Undeliverable"),
                        ],
                        max_length=20,
                    ),
                ),
                ("message", models.TextField()),
                (
                    "wanted_date",
                    models.DateField(help_text="The day whose reading would clear it.", null=True),
                ),
                ("allows_estimate", models.BooleanField(default=False)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.account",
                    ),
                ),
                (
                    "meter",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.meter",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["kind", "period", "severity"], name="billing_fin_kind_018c9b_idx"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="invoice",
            index=models.Index(fields=["kind", "period"], name="billing_inv_kind_bc1223_idx"),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                fields=("account", "kind", "period"), name="billed_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="payment",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount__gt", 0)), name="payment_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="journalrow",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount__gt", 0)), name="journal_amount_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="journalrow",
            constraint=models.CheckConstraint(
                condition=models.Q(("debit", models.F("credit")), _negated=True),
                name="journal_has_two_sides",
            ),
        ),
        migrations.AddConstraint(
            model_name="journalrow",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("invoice__isnull", False), ("payment__isnull", False), _connector="OR"
                ),
                name="journal_has_a_document",
            ),
        ),
        migrations.AddConstraint(
            model_name="previewedbill",
            constraint=models.UniqueConstraint(
                fields=("kind", "period", "account"), name="previewed_once"
            ),
        ),
    ]
