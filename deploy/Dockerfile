# Built from the top of the repository: docker build --file deploy/Dockerfile .
FROM python:3.11-slim-bookworm AS build

RUN python -m venv /opt/outfall
COPY requirements/app.txt /tmp/app.txt
RUN /opt/outfall/bin/pip install --no-cache-dir --requirement /tmp/app.txt
COPY . /tmp/source
RUN /opt/outfall/bin/pip install --no-cache-dir --no-deps /tmp/source

FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fontconfig fonts-inter fonts-dejavu-core fonts-ocr-b \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1000 outfall \
    && install --directory --owner=outfall --mode=700 /data /backups
COPY --from=build /opt/outfall /opt/outfall

ENV PATH=/opt/outfall/bin:$PATH OUTFALL_HOME=/data PYTHONUNBUFFERED=1
USER outfall
WORKDIR /home/outfall
EXPOSE 8000
CMD ["outfall", "serve", "--host", "0.0.0.0"]
